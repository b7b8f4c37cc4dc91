// Generates the glue between Python's calling convention and a function with typed parameters.

import type { FunctionDeclaration, FunctionTypeNode, ParameterNode } from "assemblyscript";
import type { LiteralPool } from "./literals.ts";
import type { SourceFile } from "./source.ts";

const UNLIMITED = 0x7fffffff;

/** How an argument becomes a parameter of each type. */
const CONVERTERS: Record<string, string> = {
  Value: "",
  i32: "$.toI32",
  i64: "$.toI64",
  f64: "$.toF64",
  bool: "$.isTrue",
  Str: "$.toStrArgument",
  Span: "$.toSpan",
};

/** A Python signature such as `sorted(iterable, /, *, key, reverse)`, or a bare name for positional only. */
export class Signature {
  readonly name: string;
  private readonly words: string[] | undefined;

  constructor(text: string) {
    const [, name, list] = /^([^(]*)(?:\((.*)\))?$/.exec(text) ?? [];
    this.name = name;
    this.words = list?.split(/,\s*/).filter(Boolean);
  }

  get takesAnyKeyword(): boolean {
    return this.words?.some((word) => word.startsWith("**")) ?? false;
  }

  /** For each parameter of the function, the name by which it may be passed, and whether only so. */
  parameters(count: number): { keyword?: string; keywordOnly: boolean }[] {
    const words = this.words;
    if (!words) return Array.from({ length: count }, () => ({ keywordOnly: false }));
    const star = words.findIndex((word) => /^\*(?!\*)/.test(word));
    return words.flatMap((word, index) => {
      if (word === "/" || word === "*" || (word.startsWith("**") && star >= 0 && words[star] !== "*")) return [];
      const named = index > words.indexOf("/") && !word.startsWith("*");
      return [{ keyword: named ? word : undefined, keywordOnly: star >= 0 && index > star }];
    });
  }
}

export class Adapter {
  constructor(
    private readonly file: SourceFile,
    private readonly pool: LiteralPool,
    private readonly target: FunctionDeclaration,
  ) {}

  private typeOf(parameter: ParameterNode): string {
    return this.file.textOf(parameter.type);
  }

  private fail(message: string): Error {
    return this.file.errorAt(this.target.name.range.start, message);
  }

  private receiver(parameter: ParameterNode, value: string): string {
    const type = this.typeOf(parameter);
    return type === "Value" ? value : `$.unbox<${type}>(${value})`;
  }

  private convert(parameter: ParameterNode, value: string): string {
    const converter = CONVERTERS[this.typeOf(parameter)];
    if (converter === undefined) throw this.fail(`no conversion from a Python value to ${this.typeOf(parameter)}`);
    return `${converter}(${value})`;
  }

  private returning(values: string[]): string {
    const call = `${this.target.name.text}(${values.join(", ")})`;
    const isVoid = this.file.textOf(this.target.signature.returnType) === "void";
    return isVoid ? `${call}; return $.NONE;` : `return $.toValue(${call});`;
  }

  /** The parameters and body of a `NativeFunction`. `counted` says whether errors count the receiver. */
  native(signature: Signature, hasReceiver: boolean, counted: boolean): string {
    const all = this.target.signature.parameters;
    const parameters = all.slice(hasReceiver ? 1 : 0);
    const roles = signature.parameters(parameters.length);
    if (roles.length !== parameters.length) throw this.fail("the signature and the parameters differ in number");

    const isRest = (parameter: ParameterNode): boolean => this.typeOf(parameter) === "Args";
    const positional = parameters.filter((parameter, index) => !isRest(parameter) && !roles[index].keywordOnly);
    const least = positional.filter((parameter, index) => !parameter.initializer && !roles[index].keyword).length;
    const most = parameters.some(isRest) ? UNLIMITED : positional.length;
    const names = roles.flatMap(({ keyword }) => (keyword ? [this.pool.expression(keyword)] : []));

    const lines: string[] = [];
    const refusesKeywords = names.length === 0 && !signature.takesAnyKeyword;
    lines.push(`$.checkArity(count, ${refusesKeywords ? "keywords" : 0}, ${least}, ${most}, ${counted ? 1 : 0});`);
    const values = parameters.map((parameter, index) => {
      if (isRest(parameter)) return `$.restArguments(argv, count, keywords, ${positional.length})`;
      const { keyword, keywordOnly } = roles[index];
      const fallback = parameter.initializer && this.file.editedNode(parameter.initializer);
      if (!keyword) {
        const given = this.convert(parameter, `$.valueAt(argv, ${index})`);
        return fallback ? `count > ${index} ? ${given} : ${fallback}` : given;
      }
      const position = keywordOnly ? UNLIMITED : index;
      const name = this.pool.expression(keyword);
      lines.push(`const p${index} = $.namedArgument(argv, count, keywords, ${position}, ${name}, ${!fallback});`);
      const given = this.convert(parameter, `p${index}`);
      return fallback ? `p${index} != $.NULL ? ${given} : ${fallback}` : given;
    });
    if (names.length > 0 && !signature.takesAnyKeyword) {
      const used = names.map((name) => `$.hasKeyword(argv, count, keywords, ${name})`).join(" + ");
      lines.push(`if (keywords != 0 && keywords != ${used}) $.raiseExtraKeywords();`);
    }
    lines.push(this.returning(hasReceiver ? [this.receiver(all[0], "self"), ...values] : values));
    // Calling `keep` makes the build release the root stack on return, and `Args` lives there.
    if (parameters.some(isRest)) lines.unshift("$.keep(self);");
    return `(self: $.Value, argv: usize, count: i32, keywords: i32): $.Value { ${lines.join(" ")} }`;
  }

  /** The parameters and body of a function with the type of a slot. */
  slot(type: FunctionTypeNode, typeFile: SourceFile): string {
    const given = this.target.signature.parameters;
    if (given.length > type.parameters.length) throw this.fail("more parameters than the slot has");
    const types = type.parameters.map((parameter) => typeFile.textOf(parameter.type));
    const values = given.map((parameter, index) => {
      if (types[index] === "Obj") return `changetype<${this.typeOf(parameter)}>(p${index})`;
      if (types[index] !== "Value") return `p${index}`;
      return index === 0 ? this.receiver(parameter, "p0") : this.convert(parameter, `p${index}`);
    });
    const result = typeFile.textOf(type.returnType);
    const call = `${this.target.name.text}(${values.join(", ")})`;
    const body = result === "Value" ? this.returning(values) : result === "void" ? `${call};` : `return ${call};`;
    const qualified = (name: string): string => (/^[A-Z]/.test(name) ? `$.${name}` : name);
    return `(${types.map((name, index) => `p${index}: ${qualified(name)}`).join(", ")}): ${qualified(result)} { ${body} }`;
  }
}
