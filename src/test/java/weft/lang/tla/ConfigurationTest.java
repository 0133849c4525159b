package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.testing.Specs.check;
import static weft.testing.Specs.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import weft.Answer;
import weft.Diagnostic;
import weft.Options;
import weft.Weft;

class ConfigurationTest {
    private static final String DIAL = """
            CONSTANT Top, Join(_, _)
            VARIABLE n
            ---- MODULE Sizes ----
            CONSTANT K
            Size == K
            Twice == 2 * Size
            ====
            INSTANCE Sizes WITH K <- 1
            I == INSTANCE Sizes WITH K <- 2
            By(k) == INSTANCE Sizes WITH K <- k
            Half(k) == k \\div 2
            Halves == <<By(6)!Size, By(6)!Twice>> = <<3, 12>>
            Seqs == INSTANCE Sequences
            Longer(s) == Seqs!Len(s) + 1
            Wrapped == <<Len(<<>>), Seqs!Head(8), Head(<<8>>)>> = <<1, 4, 8>>
            Two == 2
            Six == 6
            Count == n
            Add(a, b) == a + b
            Jump(to) == FALSE /\\ n' = to
            Init == n = 0
            Narrow == Init /\\ n < 1
            Next == n' = Join(n, 1) % Top \\/ Jump(9)
            Spec == Init /\\ [][Next]_n
            Both == Init /\\ [][Next]_n /\\ [][n' > n]_n
            Copies == <<Size, Twice, I!Size, I!Twice>> = <<2, 2, 6, 4>>
            Whole == TLCGet("stats").diameter = 3 /\\ TLCGet("distinct") = 3 /\\ TLCGet("queue") = 0
            Early == n < TLCGet("distinct")
            AtTwo == n = 2
            Wraps == n' < n
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CONSTANT Join <- + | OK 3
            CONSTANT Jump <- FALSE | OK 3
            CONSTANT Jump <- TRUE | gives n' no value
            CONSTANT Top <- Six Top = 4 | OK 6
            CONSTANT Top <- Two Two = 5 | OK 5
            CONSTANT Top <- Two Two <- Six Six <- Size | Six is replaced itself
            CONSTANT Size <- Two I!Size <- Six INVARIANT Copies | OK 3
            CONSTANT I!Missing <- Six | no constant or definition named I!Missing
            CONSTANT Two <- [Nowhere] Six | no module named Nowhere
            CONSTANT Two <- [Integers] Six | Integers has no definition named Two
            CONSTANT Top <- Count | Count depends on a variable
            CONSTANT Init <- Narrow | defines Init in terms of itself
            CONSTANT Spec <- Both | a second [][A]_v
            CONSTANT NEW = NEW VIEWS = VIEWS INVARIANTS | OK 3
            POSTCONDITION Whole | OK 3
            POSTCONDITIONS Whole CONSTANT Top = 4 | ASSUMPTION 4
            POSTCONDITION AtTwo | mentions no variables
            INVARIANT Early | OK 3
            _POSSIBLE AtTwo Wraps | OK 3
            _POSSIBLE AtTwo CONSTANT Top = 2 | ASSUMPTION 2
            _POSSIBLE Wraps CONSTANT Top = 1 | ASSUMPTION 1
            INVARIANT _PERIODIC Whole _RL_REWARD Two | OK 3
            _PERIODIC Missing | Missing
            CONSTANT Count(1) = 2 | Count takes 0 arguments, so it cannot be given this value
            CONSTANT Add(0, 1) = 1 Add(1, 1) = 0 | OK 2
            CONSTANT Add(0, 1) = 1 | gives Add no value for the arguments <<1, 1>>
            CONSTANT Add(0, 1) = [Nowhere] 1 | no module named Nowhere
            CONSTANT Join <- Two Two = 2 | OK 2
            CONSTANT By!Size <- Half INVARIANT Halves | OK 3
            CONSTANT Len <- Longer Seqs!Head <- Half INVARIANT Wrapped | OK 3
            VIEW INVARIANT AtTwo | VIEW needs a name
            VIEW Wraps | Wraps speaks of more than one state
            PROPERTY Wraps | Wraps speaks of more than one state
            PROPERTY Init | OK 3
            PROPERTY AtTwo | ACTION_PROPERTY 1
            """)
    void entries(String entries, String expected) {
        assertThat(summary(check(DIAL, "SPECIFICATION Spec CONSTANTS Top = 3 Join <- Add " + entries)))
                .contains(expected);
    }

    @Test
    void aSettingThatLosesIsWarnedOf() {
        assertThat(check(DIAL, "SPECIFICATION Spec CONSTANTS Top = 3 Join <- Add Top = 2")
                        .diagnostics())
                .map(Diagnostic::message)
                .contains("Top is set twice, and this setting is not used");
    }

    @Test
    void anEscapeThatTlcWouldNotReadIsWarnedOf() {
        String body = "CONSTANT Tab ASSUME Len(Tab) = 1";
        Answer escaped = check(body, "CONSTANT Tab = \"\\t\"");
        assertThat(summary(escaped)).isEqualTo("OK 0");
        assertThat(escaped.diagnostics()).map(Diagnostic::message).anyMatch(text -> text.contains("escapes"));
        assertThat(check(body, "CONSTANT Tab = \"t\"").diagnostics()).isEmpty();
    }

    @Test
    void anAlgorithmMayAskForTermination() {
        String body = """
                (* PlusCal options (termination) *)
                (* --algorithm Spin { variable on = TRUE; { turn: while (on \\in BOOLEAN) { on := ~on } } } *)
                """;
        assertThat(summary(check(body, Options.defaults()))).isEqualTo("LIVENESS 2");
        assertThat(check(body, "SPECIFICATION Spec").diagnostics())
                .map(Diagnostic::message)
                .anyMatch(text -> text.startsWith("the option termination is not checked"))
                .noneMatch(text -> text.contains("Terminating"));
    }

    private Path withConfiguration(String name) throws IOException {
        return Files.writeString(folder.resolve("Flip.tla"), """
                ---- MODULE Flip ----
                VARIABLE on
                Spec == on = FALSE /\\ [][on' = ~on]_on
                Off == ~on
                ====
                ---- CONFIG %s ----
                SPECIFICATION Spec INVARIANT Off
                ====
                It's prose again.
                """.formatted(name));
    }

    @Test
    void aConfigurationMayStandInTheModulesFile() throws IOException {
        Path model = withConfiguration("Flip");
        assertThat(summary(Weft.check(model, Options.defaults()))).isEqualTo("INVARIANT 2");

        Files.writeString(folder.resolve("Flip.cfg"), "SPECIFICATION Spec");
        Answer beside = Weft.check(model, Options.defaults());
        assertThat(summary(beside)).isEqualTo("OK 2");
        assertThat(beside.diagnostics()).map(Diagnostic::message).contains("this configuration is not used");
        assertThat(summary(Weft.check(model, Options.defaults().config(model)))).isEqualTo("INVARIANT 2");
    }

    @Test
    void oneOfAnotherNameIsNotPassedOver() throws IOException {
        Path model = withConfiguration("Flop");
        assertThat(summary(Weft.check(model, Options.defaults()))).contains("not named after its file");
        assertThat(summary(Weft.check(model, Options.defaults().config(model)))).contains("holds no configuration");
    }

    @Test
    void aSettingForNoNameIsAnErrorInARecoveredText() throws IOException {
        String body = "VARIABLE on\nSpec == on = FALSE /\\ [][on' = on]_on\n";
        Path model = Files.writeString(folder.resolve("Paper.tla"), "---- MODULE Paper ----\n" + body + "====\n");
        Files.writeString(folder.resolve("Paper.cfg"), "SPECIFICATION Spec CONSTANT Max_Size = 3");
        assertThat(summary(Weft.check(model, Options.defaults()))).isEqualTo("OK 1");

        Files.writeString(model, body.replace("==", "≜"));
        assertThat(summary(Weft.check(model, Options.defaults()))).contains("no constant or definition named Max_Size");
    }
}
