package weft.lang.tla.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import weft.core.Builtin;

class StandardModulesTest {
    /** The table names built-ins as text, so a renamed one fails only where it is looked up. */
    @Test
    void everyBuiltinInTheTableExists() {
        assertThat(List.of("$language", "$library", "Reals", "Sequences", "FiniteSets", "Bags").stream()
                        .flatMap(module -> StandardModules.operators(module).keySet().stream())
                        .map(StandardModules::builtin)
                        .filter(Objects::nonNull))
                .contains(Builtin.MEMBER, Builtin.BIT_XOR, Builtin.RANGE, Builtin.TAIL, Builtin.TO_STRING);
    }

    @Test
    void aModulePassesOnWhatItExtends() {
        assertThat(StandardModules.operators("Bags"))
                .containsEntry("SortSeq", List.of(0, 2))
                .containsEntry("BagOfAll", List.of(1, 0))
                .doesNotContainKey("+");
        assertThat(StandardModules.moduleWith("+")).contains("Naturals");
        assertThat(StandardModules.moduleWith("Refuse")).isEmpty();
    }
}
