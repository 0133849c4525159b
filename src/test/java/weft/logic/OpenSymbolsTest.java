package weft.logic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import weft.Answer;
import weft.Options;
import weft.Verdict;
import weft.testing.Programs;

/** Instances with too many initial states to list. */
class OpenSymbolsTest {
    private static final String STORE = """
            #lang ivy1.7
            type slot
            type word
            relation full(S:slot)
            function content(S:slot) : word
            relation seen(S:slot, V:word, W:word)
            var secret : word
            var other : word
            after init { full(S) := false }
            export action put(s:slot) = { content(s) := secret; full(s) := true; seen(s, secret, secret) := true }
            """;

    private static Answer check(String claim, int words) {
        return Programs.check(
                STORE + claim + "\n", Options.defaults().size("slot", 2).size("word", words));
    }

    @Test
    void countsOneValueOfWhatIsSetBeforeItIsRead() {
        Answer answer = check("invariant full(S) -> content(S) = secret", 4);
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.OK);
        assertThat(answer.states()).hasValue(4 * 4);
        assertThat(answer.under())
                .containsExactly(
                        "one initial value of content", "one initial value of seen", "one initial value of other");
    }

    @Test
    void keepsEveryValueOfWhatIsRead() {
        // The first initial states all have the same first entries, so only the whole search breaks this.
        Answer answer = check("invariant full(S) -> content(S) = other", 4);
        assertThat(answer.verdict()).as("%s", answer).isEqualTo(Verdict.INVARIANT);
        assertThat(answer.under()).containsExactly("one initial value of content", "one initial value of seen");
    }

    @Test
    void findsAViolationNearTheFirstInitialStates() {
        Answer answer = check("invariant full(S) & full(T) -> S = T", 4);
        assertThat(answer.verdict()).isEqualTo(Verdict.INVARIANT);
        assertThat(answer.trace()).hasSize(3);
        assertThat(answer.under()).containsExactly("only the first initial states");
    }

    @Test
    void countsAllValuesIfTheyCanBeListed() {
        Answer answer = check("invariant full(S) -> content(S) = secret", 2);
        assertThat(answer.under()).isEmpty();
        assertThat(answer.states().orElseThrow()).isGreaterThan(1 << 12);
    }
}
