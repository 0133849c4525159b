package weft;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SettingsTest {
    /** A stored checkpoint is resumed only by the same words in the same order. */
    @Test
    void aCheckpointRecordsTheFlagsInAFixedOrder() {
        Options options = Options.defaults()
                .maxStates(9)
                .plain(true)
                .retranslate(true)
                .keep("k")
                .hide("h")
                .size("u", 2)
                .size("t", 3)
                .invariant("I")
                .set("N", "1")
                .spec("S")
                .reduce(Equivalence.WEAK_TRACE)
                .language(Language.TLA)
                .deadlock(true)
                .formula("true")
                .maxDepth(7);

        assertThat(String.join(" ", options.given.exploration().flags(false)))
                .isEqualTo(
                        "--language tla --deadlock --reduce weak-trace --invariant I --set N=1 --spec S --size t=3 --size u=2"
                                + " --hide h --keep k --retranslate --formula --plain --max-states");
    }
}
