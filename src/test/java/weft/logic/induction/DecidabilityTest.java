package weft.logic.induction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.lang.ivy.Ivy;
import weft.source.Source;

class DecidabilityTest {
    private static final String DECLARATIONS = """
            type a type b type side = {left, right}
            relation r(X:a, Y:b) relation p(X:a)
            function f(X:a) : a function g(X:a) : b function turn(X:side) : side
            var c : a
            """;

    private static List<String> cycles(String model) {
        Ivy ivy = new Ivy(new Source("m.ivy", DECLARATIONS + model), (stem, ending) -> Optional.empty());
        return Decidability.warnings(ivy.isolates()).stream()
                .map(warning -> warning.message().replaceFirst(".*sorts ", ""))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            axiom p(X) -> p(f(X)) property p(c)                                                     @ a -> a
            axiom forall X. exists Y. r(X,Y) axiom forall Y. exists X. r(X,Y) property p(c)         @ a -> b -> a
            axiom r(X,g(X)) property exists Y. forall X. ~r(X,Y)                                    @ a -> b -> a
            relation q(X:a) = p(f(X)) axiom p(X) -> q(X) property p(c)                              @ a -> a
            relation q(X:a) export action go = { q(X) := p(f(X)); assume p(X) -> q(X); assert p(c) } @ a -> a
            """)
    void aCycleIsShownByItsSorts(String model, String cycle) {
        assertThat(cycles(model)).containsExactly(cycle);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "axiom forall X. exists Y. r(X,Y) property p(c)",
                "property p(X) -> p(f(X))",
                "axiom p(f(X)) property p(c)",
                "axiom g(X) = g(Y) -> X = Y property r(X,g(X))",
                "axiom turn(turn(X)) = X property p(c)"
            })
    void whatIsStratifiedGetsNoWarning(String model) {
        assertThat(cycles(model)).isEmpty();
    }
}
