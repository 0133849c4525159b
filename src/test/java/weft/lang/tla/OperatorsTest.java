package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.testing.Models;
import weft.testing.Specs;

/** Parts of definitions, and operators as arguments. */
class OperatorsTest {
    private static final String DEFINITIONS = """
            ---- MODULE Pairs ----
            CONSTANT First, Mix(_, _)
            With(b) == <<First, Mix(First, b)>>
            Under(F(_)) == F(First)
            ====
            One(F(_), a) == F(a)
            Two(F(_, _), a, b) == F(a, b)
            Succ(a) == a + 1
            Named == One(Succ, 0)
            Written == One(LAMBDA a : 2 * a, 0)
            Sums(a) == {a + b : b \\in {}}
            Hidden(p) == LET I(k) == INSTANCE Pairs WITH First <- k + p, Mix <- - IN 0
            Spread == INSTANCE Pairs WITH First <- 1, Mix <- Sums!@
            RECURSIVE Wrap(_, _), Fork(_, _)
            Wrap(F(_), n) == IF n = 0 THEN F(0) ELSE Wrap(LAMBDA a : F(a) + n, n - 1)
            Fork(F(_), n) == IF n = 0 THEN F(0) ELSE Fork(LAMBDA a : F(a) + 1, n - 1) + Fork(LAMBDA a : 0, n - 1)
            RECURSIVE halves
            halves == [n \\in Nat |-> IF n = 0 THEN 0 ELSE 1 + halves[n \\div 2]]
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '⟶', quoteCharacter = '`', textBlock = """
            <<One(Named!1, 5), One(Written!1, 5), Written!1!(4), Two(Sums!@, 1, 2)>> ⟶ <<6, 10, 8, 3>>
            Spread!With(4) ⟶ <<1, 5>>
            <<Hidden(1)!:!I(2)!With(5), Hidden(1)!:!I(2)!With(5)!1, Hidden(0)!:!I(2)!Under(Succ)>> ⟶ <<<<3, -2>>, 3, 3>>
            <<Wrap(Succ, 10), Fork(Succ, 4)>> ⟶ <<56, 16>>
            halves[8] ⟶ 4
            """)
    void values(String expression, String value) {
        Answer answer = Specs.eval(DEFINITIONS, expression);
        assertThat(answer.value()).as("%s", answer).contains(value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '⟶', quoteCharacter = '`', textBlock = """
            Wrap(Succ, 1000) ⟶ so deep a recursion of Wrap
            One(Hidden!:!I!With, 1) ⟶ Hidden!:!I!With takes 3
            """)
    void refusals(String expression, String message) {
        assertThat(Models.error(Specs.eval(DEFINITIONS, expression))).contains(message);
    }
}
