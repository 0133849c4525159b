package weft.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.source.Source;

class SyntaxTreesTest {
    private static final String MODULE = """
            ---- MODULE M ----
            EXTENDS Naturals
            (* PlusCal options (wf) *)
            (* --fair algorithm A { variable x = 0; { a:+ x := 1; assert x # 2 } } *)
            ASSUME Small == 1 <= 2
            I == INSTANCE N WITH y <- 3
            Nested == \\/ /\\ a
                         /\\ b
                      \\/ c
                         \\/ d
            THEOREM T == Nested
            <1>1. 4 = 4
              BY Small DEF Nested
            <1> QED
            ====
            """;

    private static List<SyntaxTrees.Difference> after(String old, String replacement) {
        assertThat(MODULE).contains(old);
        return SyntaxTrees.differences(new Source("a", MODULE), new Source("b", MODULE.replace(old, replacement)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 <= 2   | 1 \\leq (* so *) 2
            x # 2    | x/=2
            ASSUME   | ASSUMPTION
            x = 0;   | x = (0) ;
            """)
    void spellingAndCommentsDoNotCount(String old, String replacement) {
        assertThat(after(old, replacement)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Naturals    | Integers
            1 <= 2      | 1 < 2
            y <- 3      | y <- 4
            '   \\/ d'  | \\/ d
            4 = 4       | 4 = 5
            DEF Nested  | DEF I
            <1> QED     | <1> QED Extra == 1
            a:+         | a:-
            --fair algorithm | --algorithm
            (wf)        | (sf)
            x # 2       | x # 3
            """)
    void everyOtherChangeIsSeenOnce(String old, String replacement) {
        assertThat(after(old, replacement)).hasSize(1);
    }

    @Test
    void aDifferenceShowsBothLines() {
        assertThat(after("y <- 3", "y <- 4").get(0)).hasToString("""
                '3' became '4'
                  expected at line 6:
                  | I == INSTANCE N WITH y <- 3
                  found at line 6:
                  | I == INSTANCE N WITH y <- 4""");
    }
}
