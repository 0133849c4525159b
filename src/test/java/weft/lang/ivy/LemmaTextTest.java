package weft.lang.ivy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.logic.Term;
import weft.source.Source;

class LemmaTextTest {
    private static final String MODEL = """
            type node
            object key = { type t }
            type colour = {red, green}
            relation link(X:node, Y:node)
            function owner(K:key.t) : node
            function paint(X:node) : colour
            var busy : bool
            object ring = { object cell = { relation full(X:node) } }
            isolate inner = ring.cell
            """;

    private static Ivy model(String version) {
        return new Ivy(new Source("m.ivy", "#lang " + version + "\n" + MODEL), (stem, ending) -> Optional.empty());
    }

    private static String written(Ivy model, String formula) {
        return FormulaText.of(model.expression(new Source("formula", formula)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            ~link(X,Y) | ~link(Y,X)                  @ ~(link(N1, N2) & link(N2, N1))
            X:key.t < Y | ~busy                      @ busy -> K1:key.t < K2:key.t
            exists K. owner(K) ~= X & busy           @ forall N. exists K. owner(K) ~= N:node & busy
            (busy -> busy) -> busy                   @ (busy -> busy) -> busy
            busy -> (ring.cell.full(X) -> busy)      @ busy -> (ring.cell.full(N) -> busy)
            busy <-> paint(X) = red                  @ busy <-> (paint(N) = red)
            ~(owner(0) = X) | (busy if busy else false) @ owner(0:key.t) = N:node -> (busy if busy else false)
            """)
    void aFormulaReadsBackAsItself(String formula, String text) {
        Ivy model = model("ivy1.7");
        assertThat(written(model, formula)).isEqualTo(text);
        assertThat(written(model, text)).isEqualTo(text);
    }

    @Test
    void aLemmaJoinsTheIsolateThatNeedsIt() {
        Ivy model = model("ivy1.7");
        Term lemma = model.expression(new Source("formula", "ring.cell.full(X)"));
        List<String> lines = model.isolates().stream()
                .map(isolate -> model.declaration(isolate, lemma))
                .toList();
        assertThat(lines)
                .containsExactly(
                        "object ring = { ... object cell = { ... private { invariant ring.cell.full(N) } } }",
                        "invariant ring.cell.full(N)");
        assertThat(model.followedBy(lines.subList(0, 1)).isolates())
                .extracting(isolate -> isolate.claims().size())
                .containsExactly(1, 0);
    }
}
