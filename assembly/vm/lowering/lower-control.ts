// Lowers jumps, loops and blocks. Until the code is finished, a jump's target is the index of a step.

import { NONE, box, smallInt } from "../../memory/value";
import { BinaryOp, Bytecode, ITERATOR_SLOTS, ScopeFlag, UnaryOp } from "../../shared/mpy";
import { Op, Order } from "../../shared/register-code";
import { HandlerBlock } from "../instruction";
import { Step, lowering } from "./decode";
import {
  beginStep,
  emit,
  emitCopy,
  emittedCount,
  homeOf,
  listOperands,
  popSlots,
  prepareOperands,
  pushHome,
  pushRegister,
  registerBelowTop,
  resetStack,
  settleAll,
  settleBelow,
  slotBelowTop,
  stack,
  variableRegister,
} from "./emitter";
import { unwoundBlocks } from "./flow";
import { emitGetMethod, peekStep, popInt, siteFor, takeStep, topIsIntWithin } from "./lower";

/** The ways in which two operands may compare for an operator to hold. */
export function ordersFor(operator: BinaryOp): i32 {
  // prettier-ignore
  switch (operator) {
    case BinaryOp.Less: return Order.Less;
    case BinaryOp.Greater: return Order.Greater;
    case BinaryOp.Equal: return Order.Equal;
    case BinaryOp.LessEqual: return Order.Less | Order.Equal;
    case BinaryOp.GreaterEqual: return Order.Greater | Order.Equal;
    default: return Order.All & ~Order.Equal;
  }
}

function prepareJump(operands: i32): void {
  settleBelow(operands);
  prepareOperands(operands);
}

function isConditionalJump(step: Step): bool {
  return !step.isLabel && (step.op == Bytecode.PopJumpIfTrue || step.op == Bytecode.PopJumpIfFalse);
}

/** Says whether the operator is a comparison that a jump follows, and has been lowered with it. */
export function joinComparisonToJump(operator: BinaryOp): bool {
  if (operator > BinaryOp.NotEqual && operator != BinaryOp.Is) return false;
  const negation = peekStep(Bytecode.UnaryMulti);
  const isNegated = negation != null && negation.argument == UnaryOp.Not && isConditionalJump(negation.after(1));
  if (isNegated) takeStep(Bytecode.UnaryMulti);
  let jump = takeStep(Bytecode.PopJumpIfTrue);
  if (!jump) jump = takeStep(Bytecode.PopJumpIfFalse);
  if (!jump) return false;

  const sense = (jump.op == Bytecode.PopJumpIfTrue) != isNegated;
  const flag = operator == BinaryOp.Is ? <i32>sense : ordersFor(operator) ^ (sense ? 0 : Order.All);
  const right = slotBelowTop(0);
  const takesConstant =
    operator == BinaryOp.Is ? right.isConstant && right.constant == NONE : topIsIntWithin(i32.MIN_VALUE, i32.MAX_VALUE);
  if (takesConstant) {
    const constant = popInt();
    prepareJump(1);
    const op = operator == BinaryOp.Is ? Op.JumpIsNone : Op.JumpCompareInt;
    emit(op, jump.argument, registerBelowTop(0), constant, operator, flag);
    popSlots(1);
  } else {
    prepareJump(2);
    const op = operator == BinaryOp.Is ? Op.JumpIs : Op.JumpCompare;
    emit(op, jump.argument, registerBelowTop(1), registerBelowTop(0), operator, flag);
    popSlots(2);
  }
  return true;
}

function indexOf(step: Step): i32 {
  return <i32>((changetype<usize>(step) - changetype<usize>(lowering.steps)) / offsetof<Step>());
}

/** Whether a jump from this step to that one would only pass over dead code. */
function isNextReached(step: Step, target: i32): bool {
  let index = indexOf(step) + 1;
  while (index < target && !lowering.steps.after(index).isReached) index++;
  return index == target;
}

/** Whether the item of a loop goes straight to a variable. */
function storesItem(loop: Step): bool {
  return loop.after(1).op == Bytecode.StoreFast && !loop.after(1).isLabel;
}

/** Steps a loop, and goes to its body or else to its end. */
function emitNextItem(loop: Step, from: Step): void {
  beginStep(loop);
  const item = storesItem(loop) ? variableRegister(loop.after(1).argument) : homeOf(loop.depth);
  emit(Op.NextItem, indexOf(loop) + (storesItem(loop) ? 2 : 1), homeOf(loop.depth - ITERATOR_SLOTS), item);
  if (!isNextReached(from, loop.argument)) emit(Op.Jump, loop.argument);
}

/** The jump at the end of a loop's body becomes a copy of the step at its start. */
function emitJump(from: Step): void {
  const target = lowering.steps.after(from.argument);
  resetStack(target.depth);
  if (target.op == Bytecode.ForIter) emitNextItem(target, from);
  else if (!isNextReached(from, from.argument)) emit(Op.Jump, from.argument);
}

/** Runs a `finally` handler, which comes back to the instruction after these. */
function emitDetour(block: HandlerBlock): void {
  const landing = emittedCount() + 2;
  emit(Op.LoadConstant, homeOf(block.reasonSlot)).constant = smallInt(landing);
  emit(Op.Jump, block.handlerStep);
  emit(Op.Landing);
}

function lowerReturn(step: Step): void {
  const value = slotBelowTop(0);
  for (let block = step.block; block; block = block.parent) {
    if (!block.isFinally || !block.guards(step.offset)) continue;
    emitCopy(block.hiddenRegister, value);
    popSlots(1);
    pushRegister(block.hiddenRegister);
    emitDetour(block);
  }
  const isGenerator = lowering.code.has(ScopeFlag.Generator);
  if (value.isConstant && !isGenerator) {
    emit(Op.ReturnConstant).constant = value.constant;
  } else {
    prepareOperands(1);
    emit(isGenerator ? Op.Finish : Op.Return, 0, value.register);
  }
}

/** Replaces a context manager with its `__exit__`, the receiver for that, and what its `__enter__` gives. */
function lowerWith(step: Step): void {
  settleAll();
  const manager = homeOf(stack.depth - 1);
  const copy = homeOf(stack.depth + 1);
  // The slot between holds nothing yet, but must be a value if the collector looks.
  emit(Op.LoadConstant, homeOf(stack.depth)).constant = NONE;
  emit(Op.Move, copy, manager);
  pushHome();
  pushHome();
  beginStep(step);
  emit(Op.GetMethod, manager, copy, siteFor(box("__exit__")));
  emitGetMethod(box("__enter__"));
  beginStep(step);
  // Storing the result is inside the block, so it is not joined to the call.
  emit(Op.Call, copy, copy, listOperands(2), 1, 1);
  popSlots(1);
}

/** Says whether the step falls through. */
export function lowerControl(step: Step): bool {
  const op = step.op;
  if (op == Bytecode.ReturnValue) {
    lowerReturn(step);
    return false;
  }
  if (op == Bytecode.PopJumpIfTrue || op == Bytecode.PopJumpIfFalse) prepareJump(1);
  else settleAll();

  if (op >= Bytecode.PopJumpIfTrue && op <= Bytecode.JumpIfFalseOrPop) {
    const sense = op == Bytecode.PopJumpIfTrue || op == Bytecode.JumpIfTrueOrPop;
    emit(Op.JumpIf, step.argument, registerBelowTop(0), 0, 0, <i32>sense);
    popSlots(1);
    return true;
  }
  if (step.isSetup) {
    if (op == Bytecode.SetupWith) lowerWith(step);
    return true;
  }
  if (op == Bytecode.ForIter) {
    emitNextItem(step, step);
    takeStep(Bytecode.StoreFast);
    return false;
  }
  if (op == Bytecode.UnwindJump) {
    let block = changetype<HandlerBlock>(step.block);
    for (let count = unwoundBlocks(step); count > 0; count--, block = changetype<HandlerBlock>(block.parent)) {
      if (block.isFinally && block.guards(step.offset)) emitDetour(block);
    }
  }
  emitJump(step);
  return false;
}
