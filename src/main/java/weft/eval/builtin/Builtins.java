package weft.eval.builtin;

import java.time.Instant;
import java.util.Arrays;
import weft.core.Builtin;
import weft.eval.effect.Fingerprint;
import weft.eval.library.LibraryNodes;
import weft.eval.machine.Code;
import weft.eval.machine.Leaves;
import weft.eval.machine.Membership;
import weft.eval.plan.Plan;
import weft.source.Problem;
import weft.source.Span;
import weft.term.Values;

/** Picks the node for each built-in operator. */
public final class Builtins {
    private Builtins() {}

    public static Code link(Plan.Primitive op, Code[] parts, Values values) {
        Span span = op.span();
        Builtin builtin = op.builtin();
        return switch (builtin) {
            case AND -> Connectives.junction(parts, false);
            case OR, OR_STUTTER -> Connectives.junction(parts, true);
            case NOT -> Connectives.not(parts[0]);
            case IF -> Connectives.conditional(parts[0], parts[1], parts[2]);
            case EQUAL -> Connectives.equal(parts[0], parts[1]);
            case SAME -> Connectives.same(parts[0], parts[1]);
            case CHANGED -> Connectives.not(Connectives.same(parts[0], parts[1]));
            case LESS, AT_MOST -> Numbers.less(parts[0], parts[1], builtin == Builtin.AT_MOST);
            case PLUS, MINUS, TIMES, QUOTIENT, REMAINDER, POWER, BIT_AND, BIT_OR, BIT_XOR ->
                Numbers.arithmetic(builtin, parts[0], parts[1]);
            case SET -> Sets.enumeration(parts);
            case MEMBER -> Sets.member(parts[0], parts[1]);
            case INCLUDED -> Sets.included(parts[0], parts[1]);
            case UNION -> Sets.union(parts[0], parts[1]);
            case INTERSECTION, DIFFERENCE -> Sets.restricted(builtin, parts[0], parts[1]);
            case CARDINALITY -> Sets.cardinality(parts[0]);
            case IS_FINITE -> Sets.isFinite(parts[0]);
            case RANGE -> new Range(parts[0], parts[1]);
            case NATURALS, INTEGERS, STRINGS, EVERYTHING -> SymbolicSets.infinite(builtin);
            case SUBSETS -> SymbolicSets.subsets(parts[0], null);
            case SUBSETS_OF_SIZE -> SymbolicSets.subsets(parts[1], parts[0]);
            case FUNCTIONS -> SymbolicSets.functions(parts[0], parts[1]);
            case RECORDS -> SymbolicSets.products(fieldNames(parts, values), fieldValues(parts, values));
            case PRODUCT -> SymbolicSets.products(values.indices(parts.length), parts);
            case SEQUENCES -> SymbolicSets.sequences(parts[0]);
            case PERMUTATIONS -> Sets.permutations(parts[0]);
            case ELEMENTS ->
                Code.of((machine, frame) ->
                        values.tuple(machine.store.arguments(Membership.countable(machine, frame, parts[0]))));
            case TUPLE -> Functions.tuple(parts);
            case RECORD -> Functions.record(fieldNames(parts, values), fieldValues(parts, values));
            case APPLY -> Functions.apply(parts[0], parts[1]);
            case DOMAIN -> Functions.domain(parts[0]);
            case MERGE -> Functions.merge(parts[0], parts[1]);
            case LENGTH -> Functions.length(parts[0]);
            case IS_TUPLE -> Functions.isTuple(parts[0], parts[1]);
            case HEAD -> Functions.head(parts[0], span);
            case TAIL -> Functions.tail(parts[0], span);
            case APPEND -> Functions.append(parts[0], parts[1]);
            case CONCATENATE -> Functions.concatenate(parts[0], parts[1]);
            case SUBSEQUENCE -> Functions.subsequence(parts[0], parts[1], parts[2], span);
            case SELECT -> Functions.select(parts[0], parts[1]);
            case TO_STRING -> Functions.text(parts[0]);
            case FAIL -> Effects.failure(parts, span);
            case ASSERT -> Effects.assertion(parts[0], parts[1], span);
            case FAULT -> Effects.fault(parts[0]);
            case PRINT -> Effects.print(parts);
            case GET_GLOBAL -> Effects.getGlobal(parts[0], parts[1]);
            case SET_GLOBAL -> Effects.setGlobal(parts[0], parts[1]);
            case GLOBALS -> Code.of((machine, frame) -> values.function(machine.program.effects.globals));
            case ONCE -> Effects.once(parts[0], parts[1]);
            case DEFER -> Effects.defer(parts[0]);
            case CLOCK ->
                Code.of((machine, frame) -> values.integer(Instant.now().getEpochSecond()));
            case FINGERPRINT ->
                Code.of((machine, frame) -> {
                    int lowBits = (int) Fingerprint.of(values, parts[0].listed(machine, frame));
                    return values.integer(lowBits);
                });
            case MODEL_VALUE ->
                Code.of((machine, frame) ->
                        values.modelValue(parts[0].text(machine, parts[0].evaluate(machine, frame))));
            case DRAW -> Effects.draw(parts[0]);
            case DRAW_SUBSET -> Effects.drawSubset(parts[0], parts[1]);
            case LEVEL -> Code.of((machine, frame) -> values.integer(machine.level));
            case PROGRESS, GENERATED, SETTING -> Inquiries.statistic(parts[0]);
            case PAST -> Inquiries.past(span);
            case STEP_INTO -> Inquiries.stepInto(parts[0]);
            case COUNTEREXAMPLE -> Inquiries.counterexample();
            case COVERAGE -> Inquiries.coverage();
            case STOP -> Inquiries.stop();
            case ALWAYS, EVENTUALLY ->
                Code.failing(Problem.error(span, "a temporal formula has no value in a state or a step")
                        .note("check it as a property, not as an invariant"));
            default -> LibraryNodes.link(builtin, parts);
        };
    }

    private static int fieldNames(Code[] parts, Values values) {
        int[] names = new int[parts.length / 2];
        Arrays.setAll(names, i -> ((Leaves.Constant) parts[2 * i]).term);
        return values.set(names);
    }

    /** In the order of the names' values. */
    private static Code[] fieldValues(Code[] parts, Values values) {
        int names = fieldNames(parts, values);
        Code[] ordered = new Code[parts.length / 2];
        for (int i = 0; i < parts.length; i += 2) {
            ordered[values.indexOf(names, ((Leaves.Constant) parts[i]).term)] = parts[i + 1];
        }
        return ordered;
    }
}
