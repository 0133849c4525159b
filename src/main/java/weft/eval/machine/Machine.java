package weft.eval.machine;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import weft.concurrent.DeepStack;
import weft.eval.effect.Draws;
import weft.eval.effect.SearchView;
import weft.eval.plan.Operator;
import weft.eval.plan.StandardHead;
import weft.source.Refusal;
import weft.source.Violation;
import weft.term.Disequality;
import weft.term.Symbol;
import weft.term.TermStore;
import weft.term.TermText;
import weft.term.Values;

/**
 * One thread's scratch space for running a program. Evaluation recurses on the Java stack, so the thread needs a
 * large one; the frames and the thunks of lazy arguments are ints, and nothing is allocated.
 */
public final class Machine {
    /** The calls that a tentative evaluation may make. */
    private static final long TENTATIVE_FUEL = 20_000;

    private static final long BETWEEN_CHECKS = (1 << 20) - 1;
    static final int EVALUATED = -1;

    static final class OutOfFuel extends RuntimeException {
        OutOfFuel() {
            super(null, null, false, false);
        }
    }

    public final Environment program;
    public final TermStore store;
    public final Values values;

    /** The values of the model's registers; {@link TermStore#NONE} where there is none. */
    public final int[] registers;

    /** The level of the search, or 0 outside one. */
    public long level;

    public SearchView search = SearchView.NONE;
    public final Draws draws;

    /** Whether the test of {@link Membership} that has just failed did so for want of knowing. */
    public boolean isUndecided;

    /** What a running command tells of the thunks that it reads. */
    public @Nullable ReadSet reads;

    /** How many functions and filters are being listed that become lazy if that fails. */
    public int listings;

    public final OperationCache operations;
    public final Disequality disequality;

    private Memo.@Nullable Table[] memos = {};

    /** Frames, and thunks of two ints: a site and its frame, or {@link #EVALUATED} and a value. Growing replaces it. */
    public int[] stack = new int[256];

    public int top;

    public final Environment.Rewriter openCalls;
    private Environment.@Nullable Library library;
    private final ActiveCalls active = new ActiveCalls(this);
    final OutermostCalls outermost;
    public long fuel;

    /** The heights of the stacks below which a new evaluation leaves all as it is; 0 unless it is nested. */
    private int floor;

    private int floorDepth;

    /** The fuel that remembered values have saved. */
    private long saved;

    private boolean tentative;
    private boolean open;

    public Machine(Environment program) {
        this(program, program.isPlain() ? Long.MAX_VALUE : OutermostCalls.WORTH_COMPILING);
    }

    public Machine(Environment program, long worthCompiling) {
        this.outermost = new OutermostCalls(this, active, worthCompiling);
        this.program = program;
        this.operations = new OperationCache(!program.isPlain());
        this.store = program.store();
        this.values = program.values();
        this.disequality = new Disequality(values, !program.isPlain());
        this.registers = new int[program.system.data.registers().size()];
        this.draws = new Draws(program.effects, values, registers, program.system.width);
        this.openCalls = program.openRewriter(this);
    }

    /** The registers, for the caller to fill and to read. */
    public int[] registers() {
        return registers;
    }

    public void atLevel(long number) {
        level = number;
    }

    /** The start of a value, short enough for a message. */
    public String brief(int value) {
        return TermText.brief(store, value);
    }

    Memo.@Nullable Table memo(int number) {
        return number < memos.length ? memos[number] : null;
    }

    void remember(int number, Memo.Table table) {
        memos = number < memos.length ? memos : Arrays.copyOf(memos, 2 * number + 1);
        memos[number] = table;
    }

    public int run(Code code, int[] variables, int frameSize, boolean hasOpenVariables) {
        int frame = start(frameSize, hasOpenVariables);
        System.arraycopy(variables, 0, stack, frame, variables.length);
        return code.evaluate(this, frame);
    }

    public Environment.Library library() {
        if (library == null) {
            library = program.library(this);
        }
        return library;
    }

    /** The normal form of a symbol applied to normal forms, as an evaluation of its own. */
    public int apply(Symbol symbol, int... arguments) {
        if (symbol instanceof StandardHead) {
            start(0, Arrays.stream(arguments).anyMatch(store::isOpen));
        }
        if (!(symbol instanceof Operator operator && operator.hasRules)) {
            return call(symbol, arguments);
        }
        RuleSet callee = program.rulesOf(operator);
        int frame = start(callee.frameSize, Arrays.stream(arguments).anyMatch(store::isOpen));
        pass(operator, arguments, frame);
        return rewrite(callee, frame);
    }

    private void pass(Operator operator, int[] arguments, int frame) {
        for (int i = 0; i < arguments.length; i++) {
            set(frame + i, operator.lazy[i] ? thunk(EVALUATED, arguments[i]) : arguments[i]);
        }
    }

    /** Likewise, as a part of the evaluation under way. */
    public int call(Symbol symbol, int... arguments) {
        if (!(symbol instanceof Operator operator && operator.hasRules)) {
            return symbol instanceof StandardHead head
                    ? library().apply(head, arguments)
                    : store.term(symbol, arguments);
        }
        RuleSet callee = program.rulesOf(operator);
        int base = reserve(callee.frameSize);
        pass(operator, arguments, base);
        enter(callee.site, base);
        int result = rewrite(callee, base);
        leave(base);
        return result;
    }

    /** Begins an evaluation, and returns its frame. */
    public int start(int frameSize, boolean hasOpenVariables) {
        unwindTo(floor, floorDepth);
        open = hasOpenVariables;
        outermost.isNext = !open && floor == 0;
        if (!tentative && floor == 0) {
            fuel = program.limits().rewrites();
        }
        return reserve(frameSize);
    }

    /** Runs work that begins evaluations of its own, in the middle of the one under way and on its budget. */
    public int nested(IntSupplier work) {
        int oldFloor = floor;
        int oldFloorDepth = floorDepth;
        boolean wasOpen = open;
        boolean wasOutermost = outermost.isNext;
        int oldTop = reserve(1);
        floor = top;
        floorDepth = active.depth();
        try {
            return work.getAsInt();
        } finally {
            unwindTo(oldTop, floorDepth);
            floor = oldFloor;
            floorDepth = oldFloorDepth;
            open = wasOpen;
            outermost.isNext = wasOutermost;
        }
    }

    /** The result of an evaluation that may not be needed, or {@link TermStore#NONE} if it takes long or fails. */
    public int tentatively(IntSupplier evaluation) {
        boolean wasTentative = tentative;
        int oldTop = top;
        int oldDepth = active.depth();
        long oldFuel = fuel;
        // A nested attempt leaves an eighth, so one that loops does not starve those that follow.
        long allowance = tentative ? fuel - fuel / 8 - 1 : TENTATIVE_FUEL;
        if (allowance <= 0) {
            return TermStore.NONE;
        }
        fuel = allowance;
        tentative = true;
        try {
            return evaluation.getAsInt();
        } catch (OutOfFuel | Refusal | Violation e) {
            unwindTo(oldTop, oldDepth);
            return TermStore.NONE;
        } finally {
            fuel = wasTentative ? oldFuel - (allowance - fuel) : oldFuel;
            tentative = wasTentative;
        }
    }

    /** Runs a part of a command. After a fault, it reports with the registers as they were left, and then restores them. */
    public boolean tolerating(BooleanSupplier part, Consumer<RuntimeException> report) {
        int[] oldRegisters = registers.clone();
        int oldTop = top;
        int oldDepth = active.depth();
        try {
            return part.getAsBoolean();
        } catch (Refusal | Violation fault) {
            active.unwindTo(oldDepth);
            fuel = program.limits().rewrites();
            report.accept(fault);
            System.arraycopy(oldRegisters, 0, registers, 0, registers.length);
            top = oldTop;
            return false;
        }
    }

    /** Evaluates a constant on a budget of its own, so that no outcome depends on which thread needed it first. */
    public int uncharged(Code constant, int frame) {
        boolean wasTentative = tentative;
        boolean wasOpen = open;
        long oldFuel = fuel;
        long oldSaved = saved;
        fuel = program.limits().rewrites();
        tentative = false;
        open = false;
        boolean wasOutermost = outermost.isNext;
        boolean wasOnTrial = outermost.onTrial;
        outermost.isNext = true;
        outermost.onTrial = false;
        try {
            return constant.evaluate(this, frame);
        } finally {
            outermost.isNext = wasOutermost;
            outermost.onTrial = wasOnTrial;
            fuel = oldFuel;
            saved = oldSaved;
            tentative = wasTentative;
            open = wasOpen;
        }
    }

    /** Whether a variable of the evaluation under way may hold an unknown. */
    public boolean isOpen() {
        return open;
    }

    /** Within such an evaluation, evaluates code whose own variables are ground. */
    public int onGround(Code code, int frame) {
        open = false;
        try {
            return code.evaluate(this, frame);
        } finally {
            open = true;
        }
    }

    /** The number of calls under way. */
    public int depth() {
        return active.depth();
    }

    /** Goes on after a fault, from where the stacks had these heights and so much fuel was left. */
    public void recover(int oldTop, int oldDepth, long oldFuel) {
        unwindTo(oldTop, oldDepth);
        fuel = fuel > 0 ? fuel : oldFuel;
        isUndecided = false;
    }

    void markQuestioned(int subject) {
        active.markQuestioned(subject);
    }

    /** Abandons the calls that were begun since the stacks had these heights. */
    void unwindTo(int oldTop, int oldDepth) {
        top = oldTop;
        active.unwindTo(oldDepth);
    }

    int rewrite(RuleSet callee, int frame) {
        if (open) {
            return openCalls.rewrite(callee, frame);
        }
        for (LinkedRule rule : callee.candidates(this, frame)) {
            if (rule.applies(this, frame)) {
                return rule.right.evaluate(this, frame);
            }
        }
        return stuck(callee.operator, frame);
    }

    /** A call that no rule matches is a normal form, once its lazy arguments are. */
    public int stuck(Operator operator, int frame) {
        int arity = operator.lazy.length;
        int base = reserve(arity);
        active.markStuck();
        for (int i = 0; i < arity; i++) {
            set(base + i, operator.lazy[i] ? force(stack[frame + i]) : stack[frame + i]);
        }
        top = base;
        return store.term(operator, stack, base, arity);
    }

    void enter(int site, int frame) {
        active.push(site, frame);
        tick();
    }

    /** Counts one step of work. */
    public void tick() {
        if ((--fuel & BETWEEN_CHECKS) == 0) {
            check();
        }
    }

    /** Within one evaluation, it grows by what the work would have cost if nothing were remembered. */
    long work() {
        return saved - fuel;
    }

    /** Notes work that a remembered value has spared. An attempt pays for it, so its outcome is the same on every thread. */
    void save(int work) {
        if (!tentative) {
            saved += work;
        } else if (work < fuel) {
            fuel -= work;
        } else {
            fuel = 0;
            throw new OutOfFuel();
        }
    }

    void leave(int frame) {
        active.pop();
        top = frame;
    }

    private void check() {
        DeepStack.checkInterrupt();
        if (fuel == 0) {
            throw tentative || outermost.onTrial ? new OutOfFuel() : active.tooManyRewrites();
        }
    }

    public int reserve(int size) {
        int base = top;
        top += size;
        if (top > stack.length) {
            stack = Arrays.copyOf(stack, top + top / 2);
        }
        return base;
    }

    public void push(int value) {
        set(reserve(1), value);
    }

    /** Pushes a value in below those from an index on. */
    public void insert(int index, int value) {
        int end = reserve(1);
        System.arraycopy(stack, index, stack, index + 1, end - index);
        stack[index] = value;
    }

    public void pushArguments(int term) {
        int at = reserve(store.arity(term));
        store.copyArguments(term, stack, at);
    }

    /** Reserves room, and fills its start with the values of the codes. */
    public int evaluateAll(Code[] codes, int frame, int room) {
        int base = reserve(room);
        for (int i = 0; i < codes.length; i++) {
            set(base + i, Leaves.valueOf(codes[i], this, frame));
        }
        return base;
    }

    /** The set of what was pushed from {@code base}. */
    public int popSet(int base) {
        int count = pop(base);
        if (count == 0 || count > 2) {
            return values.set(stack, base, count);
        }
        int known = operations.find(OperationCache.SET, stack[base], stack[base + count - 1]);
        return known != TermStore.NONE
                ? known
                : operations.keep(
                        OperationCache.SET, stack[base], stack[base + count - 1], values.set(stack, base, count));
    }

    /** A symbol applied to what was pushed from {@code base}. */
    public int popTerm(Symbol symbol, int base) {
        int count = pop(base);
        if (count > 2) {
            return store.term(symbol, stack, base, count);
        }
        int operation = OperationCache.of(symbol);
        int first = count > 0 ? stack[base] : TermStore.NONE;
        int second = count > 1 ? stack[base + 1] : TermStore.NONE;
        int known = operations.find(operation, first, second);
        return known != TermStore.NONE
                ? known
                : operations.keep(operation, first, second, store.term(symbol, stack, base, count));
    }

    public int popSortedSet(int base) {
        return values.sortedSet(stack, base, pop(base));
    }

    public int popTuple(int base) {
        return values.tuple(stack, base, pop(base));
    }

    /** The domain was pushed first, and then the values in its order. */
    public int popFunction(int base) {
        top = base;
        return values.function(stack, base);
    }

    private int pop(int base) {
        int count = top - base;
        top = base;
        return count;
    }

    /** Stores a value whose computation may have replaced the stack. */
    public void set(int index, int value) {
        stack[index] = value;
    }

    /** A thunk lives as long as the call that it is passed to, which is enough as results are full normal forms. */
    int thunk(int site, int frame) {
        int thunk = reserve(2);
        stack[thunk] = site;
        stack[thunk + 1] = frame;
        return thunk;
    }

    public boolean isEvaluated(int thunk) {
        return stack[thunk] == EVALUATED;
    }

    Code codeOf(int thunk) {
        return program.sites[stack[thunk]];
    }

    int frameOf(int thunk) {
        return stack[thunk + 1];
    }

    public int force(int thunk) {
        if (!isEvaluated(thunk)) {
            set(thunk + 1, codeOf(thunk).evaluate(this, frameOf(thunk)));
            stack[thunk] = EVALUATED;
        }
        return stack[thunk + 1];
    }
}
