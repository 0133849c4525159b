package weft.rewrite;

import static weft.rewrite.RuleCompiler.BASE;
import static weft.rewrite.RuleCompiler.SELF;
import static weft.rewrite.RuleCompiler.TREE;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import weft.term.TermStore;

/** Writes one method of compiled rules. Each slot of the interpreter's frame is a local variable. */
final class RuleMethod {
    /** The JVM allows 255, the receiver and the depth among them. */
    static final int MOST_PARAMETERS = 253;

    /** The rules have too many parameters, or a variable without a value. */
    static final class Unfit extends RuntimeException {
        Unfit() {
            super(null, null, false, false);
        }
    }

    private static final Type INT = Type.INT_TYPE;
    private static final Method NEW_TREE = method("<init>", Type.VOID_TYPE, INT, TREE, TREE);
    private static final Method ENTER = method("enter", Type.VOID_TYPE, INT);

    private static final Method ARE_EQUAL = method("areEqual", Type.BOOLEAN_TYPE, TREE, TREE);
    private static final Method CONSTANT = method("constant", TREE, INT);
    private static final Method DELAY = method("delay", TREE, INT, Type.getType(Tree[].class));
    private static final Method FORCE = method("force", TREE, TREE, INT);

    private final RuleCompiler compiler;
    private final TermStore store;
    private final GeneratorAdapter out;
    private final Map<Integer, Integer> locals = new HashMap<>();

    /** Which parameter is the depth. */
    private final int depth;

    RuleMethod(RuleCompiler compiler, GeneratorAdapter out) {
        this.compiler = compiler;
        this.store = compiler.program.store();
        this.out = out;
        this.depth = out.getArgumentTypes().length - 1;
    }

    private static Method method(String name, Type result, Type... parameters) {
        return new Method(name, result, parameters);
    }

    private int local(int slot) {
        return locals.computeIfAbsent(slot, key -> out.newLocal(TREE));
    }

    private void receive(int[] slots) {
        for (int i = 0; i < slots.length; i++) {
            out.loadArg(i);
            out.storeLocal(local(slots[i]));
        }
    }

    void writeRules(Operator operator) {
        int arity = operator.lazy.length;
        receive(IntStream.range(0, arity).toArray());
        Label start = out.mark();
        out.visitIincInsn(depth + 1, 1);
        out.loadThis();
        out.loadArg(depth);
        out.invokeVirtual(BASE, ENTER);
        for (Equation equation : operator.equations) {
            Label next = out.newLabel();
            Stream.of(equation.tests).forEach(test -> match(test, next));
            if (equation.condition != null) {
                push(equation.condition);
                requireSymbol(store.symbolId(compiler.program.truth()), next);
            }
            if (equation.right instanceof Calls.Call call && call.operator.equals(operator)) {
                Stream.of(call.arguments).forEach(this::push);
                IntStream.range(0, arity).forEach(i -> out.storeLocal(local(arity - 1 - i)));
                out.goTo(start);
            } else {
                push(equation.right);
                out.returnValue();
            }
            out.mark(next);
        }
        construct(operator, 0, i -> push(operator.lazy[i] ? new Leaves.Force(i) : new Leaves.Read(i)));
        out.returnValue();
    }

    private void match(Equation.Test test, Label otherwise) {
        switch (test.kind()) {
            case FORCE -> {
                push(new Leaves.Force(test.slot()));
                out.storeLocal(local(test.operand()));
            }
            case SAME -> {
                out.loadThis();
                out.loadLocal(local(test.slot()));
                out.loadLocal(local(test.operand()));
                out.invokeVirtual(BASE, ARE_EQUAL);
                out.ifZCmp(GeneratorAdapter.EQ, otherwise);
            }
            case CONSTANT, UNPACK -> {
                out.loadLocal(local(test.slot()));
                requireSymbol(test.arity() == 0 ? store.symbolId(test.operand()) : test.operand(), otherwise);
                for (int i = 0; i < test.arity(); i++) {
                    out.loadLocal(local(test.slot()));
                    IntStream.range(0, i).forEach(link -> out.getField(TREE, "second", TREE));
                    if (i == 0 || i < test.arity() - 1) {
                        out.getField(TREE, "first", TREE);
                    }
                    out.storeLocal(local(test.into() + i));
                }
            }
        }
    }

    private void requireSymbol(int symbol, Label otherwise) {
        out.getField(TREE, "symbol", INT);
        out.push(symbol);
        out.ifICmp(GeneratorAdapter.NE, otherwise);
    }

    private void push(Code code) {
        if (code instanceof Leaves.Read read) {
            out.loadLocal(local(read.slot));
        } else if (code instanceof Leaves.Ready ready) {
            push(ready.value);
        } else if (code instanceof Calls.Construct term) {
            construct(term.operator, 0, i -> push(term.arguments[i]));
        } else {
            out.loadThis();
            invoke(code);
        }
    }

    private void invoke(Code code) {
        if (code instanceof Calls.Call call) {
            Stream.of(call.arguments).forEach(this::push);
            out.loadArg(depth);
            out.invokeVirtual(SELF, compiler.methodOf(call.operator));
        } else if (code instanceof Leaves.Force lazy) {
            out.loadLocal(local(lazy.slot));
            out.loadArg(depth);
            out.invokeVirtual(BASE, FORCE);
        } else if (code instanceof Leaves.Constant || code instanceof Once) {
            out.push(compiler.constant(code));
            out.invokeVirtual(BASE, CONSTANT);
        } else if (code instanceof Leaves.Delay delay) {
            delay(compiler.program.sites[delay.site]);
        } else {
            throw new Unfit();
        }
    }

    /** The tree of a symbol and its arguments from one on. They are evaluated first, so that no half-built tree waits. */
    private void construct(Operator operator, int from, IntConsumer argument) {
        int count = operator.lazy.length - from;
        int[] parts = new int[Math.min(count, 2)];
        for (int i = 0; i < parts.length; i++) {
            if (i == 1 && count > 2) {
                construct(operator, from + 1, argument);
            } else {
                argument.accept(from + i);
            }
            parts[i] = out.newLocal(TREE);
            out.storeLocal(parts[i]);
        }
        out.newInstance(TREE);
        out.dup();
        out.push(operator.id());
        IntStream.of(parts).forEach(out::loadLocal);
        IntStream.range(parts.length, 2).forEach(i -> out.visitInsn(Opcodes.ACONST_NULL));
        out.invokeConstructor(TREE, NEW_TREE);
    }

    private void delay(Code code) {
        int[] slots = slotsOf(code).distinct().toArray();
        out.push(compiler.add(slots.length, method -> {
            method.receive(slots);
            method.push(code);
            method.out.returnValue();
        }));
        out.push(slots.length);
        out.newArray(TREE);
        for (int i = 0; i < slots.length; i++) {
            out.dup();
            out.push(i);
            out.loadLocal(local(slots[i]));
            out.arrayStore(TREE);
        }
        out.invokeVirtual(BASE, DELAY);
    }

    private IntStream slotsOf(Code code) {
        if (code instanceof Leaves.Read read) {
            return IntStream.of(read.slot);
        }
        if (code instanceof Leaves.Force lazy) {
            return IntStream.of(lazy.slot);
        }
        if (code instanceof Leaves.Ready ready) {
            return slotsOf(ready.value);
        }
        if (code instanceof Leaves.Delay delay) {
            return slotsOf(compiler.program.sites[delay.site]);
        }
        Code[] parts = code instanceof Calls.Call call
                ? call.arguments
                : code instanceof Calls.Construct term ? term.arguments : new Code[0];
        return Stream.of(parts).flatMapToInt(this::slotsOf);
    }
}
