package weft.eval.builtin;

import java.util.OptionalLong;
import weft.core.Statistic;
import weft.eval.machine.Code;
import weft.source.Refusal;
import weft.source.Span;
import weft.term.TermStore;

/** The nodes by which a model asks its search how far it has come, and by which way. */
final class Inquiries {
    private Inquiries() {}

    static Code statistic(Code key) {
        return Code.of((machine, frame) -> {
            Statistic statistic = Statistic.withKey(key.text(machine, key.evaluate(machine, frame)));
            OptionalLong own = machine.search.count(statistic);
            OptionalLong count = own.isPresent() ? own : machine.program.effects.count(statistic);
            return machine.values.integer(
                    count.orElseThrow(() -> key.problem("the count \"" + statistic.key() + "\" is not known here")
                            .note("only a search has counts, and one that is resumed from a checkpoint lacks some")
                            .refusal()));
        });
    }

    static Code past(Span span) {
        return Code.of((machine, frame) -> machine.values.tuple(machine
                .search
                .statesBefore(machine.level)
                .orElseThrow(() -> new Refusal(span, "the run to this state is not known here"))
                .stream()
                .mapToInt(machine.program::stateAsRecord)
                .toArray()));
    }

    static Code stepInto(Code level) {
        return Code.of((machine, frame) ->
                machine.search.stepInto(level.index(machine, frame)).orElseGet(machine.values::tuple));
    }

    static Code counterexample() {
        return Code.of((machine, frame) -> {
            int none = machine.values.tuple();
            return machine.search.counterexample().orElse(machine.values.tuple(none, none));
        });
    }

    static Code coverage() {
        return Code.of((machine, frame) -> {
            int counts = machine.program.effects.coverage;
            return counts == TermStore.NONE ? machine.values.set() : counts;
        });
    }

    static Code stop() {
        return Code.of((machine, frame) -> {
            machine.search.stop();
            return machine.values.truth;
        });
    }
}
