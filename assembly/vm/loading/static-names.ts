// The names that version 6 of the .mpy format refers to by number, counting from 1.

import { unbox } from "../../memory/value";
import { internBytes } from "../../object/qstr";
import { Str } from "../../object/string";
import { raiseCorruptMpy } from "./reader";

function nameRow(row: i32): Str | null {
  // prettier-ignore
  switch (row) {
    case 0: return ",__dir__,\n, ,*,/,<module>,_,__call__,__class__,__delitem__,__enter__,__exit__,__getattr__,";
    case 1: return "__getitem__,__hash__,__init__,__int__,__iter__,__len__,__main__,__module__,__name__,__new__,";
    case 2: return "__next__,__qualname__,__repr__,__setitem__,__str__,ArithmeticError,AssertionError,AttributeError,";
    case 3: return "BaseException,EOFError,Ellipsis,Exception,GeneratorExit,ImportError,IndentationError,IndexError,";
    case 4: return "KeyError,KeyboardInterrupt,LookupError,MemoryError,NameError,NoneType,NotImplementedError,";
    case 5: return "OSError,OverflowError,RuntimeError,StopIteration,SyntaxError,SystemExit,TypeError,ValueError,";
    case 6: return "ZeroDivisionError,abs,all,any,append,args,bool,builtins,bytearray,bytecode,bytes,callable,";
    case 7: return "chr,classmethod,clear,close,const,copy,count,dict,dir,divmod,end,endswith,eval,exec,";
    case 8: return "extend,find,format,from_bytes,get,getattr,globals,hasattr,hash,id,index,insert,int,isalpha,";
    case 9: return "isdigit,isinstance,islower,isspace,issubclass,isupper,items,iter,join,key,keys,len,list,";
    case 10: return "little,locals,lower,lstrip,main,map,micropython,next,object,open,ord,pop,popitem,pow,";
    case 11: return "print,range,read,readinto,readline,remove,replace,repr,reverse,rfind,rindex,round,rsplit,";
    case 12: return "rstrip,self,send,sep,set,setattr,setdefault,sort,sorted,split,start,startswith,staticmethod,";
    case 13: return "step,stop,str,strip,sum,super,throw,to_bytes,tuple,type,update,upper,utf-8,value,values,";
    case 14: return "write,zip,";
    default: return null;
  }
}

export function staticName(number: i32): Str {
  for (let index = 0; nameRow(index); index++) {
    const row = nameRow(index)!;
    for (let start = 0, end = 0; end < row.size; end++) {
      if (row.byteAt(end) != char(",")) continue;
      if (--number == 0) return internBytes(row.data + start, end - start);
      start = end + 1;
    }
  }
  return unbox<Str>(raiseCorruptMpy());
}
