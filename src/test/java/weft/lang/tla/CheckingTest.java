package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.testing.Specs.check;
import static weft.testing.Specs.labels;
import static weft.testing.Specs.summary;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Answer;
import weft.Diagnostic;
import weft.Options;
import weft.Step;
import weft.testing.Specs;

class CheckingTest {
    private static final String JARS = """
            CONSTANT Jars
            VARIABLES level, last
            vars == <<level, last>>
            Init == level = [j \\in Jars |-> 0] /\\ last = 0
            Fill(j) == level[j] < 2 /\\ level' = [level EXCEPT ![j] = @ + 1] /\\ last' = level'[j]
            Spill == last > 5 /\\ UNCHANGED vars
            Next == Spill \\/ \\E j \\in Jars : Fill(j)
            Spec == Init /\\ [][Next]_vars
            Fair == Spec /\\ WF_vars(Next)
            Full == \\A j \\in Jars : level[j] = 2
            NoneFull == \\A j \\in Jars : level[j] < 2
            Stuck == Full <=> ~ENABLED Next
            Rises == [][last' >= last]_last
            Fills == <>[]Full
            Swaps == Permutations(Jars)
            Levels == level
            Gentle == last' - last < 1 \\/ last = 0
            Empty == level = [j \\in Jars |-> 0]
            """;
    private static final Options TWO_JARS = Options.defaults().set("Jars", "{a, b}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SPECIFICATION Spec | DEADLOCK 11
            SPECIFICATION Spec CHECK_DEADLOCK FALSE INVARIANT Stuck | OK 11
            INIT Init NEXT Next CHECK_DEADLOCK FALSE SYMMETRY Swaps | OK 7
            INIT Init NEXT Next CHECK_DEADLOCK FALSE VIEW Levels | OK 9
            INIT Init NEXT Next CONSTRAINT NoneFull | OK 4
            INIT Init NEXT Next ACTION_CONSTRAINT Gentle | OK 4
            INIT Init NEXT Next CONSTRAINT NoneFull INVARIANT NoneFull | INVARIANT
            SPECIFICATION Spec PROPERTY Rises | ACTION_PROPERTY
            SPECIFICATION Spec CHECK_DEADLOCK FALSE PROPERTY Fills | LIVENESS 11
            SPECIFICATION Fair CHECK_DEADLOCK FALSE PROPERTY Fills SYMMETRY Swaps VIEW Levels | OK 11
            SPECIFICATION Spec CHECK_DEADLOCK FALSE PROPERTY Fair | LIVENESS 11
            SPECIFICATION Fair CHECK_DEADLOCK FALSE PROPERTY Spec | OK 11
            SPECIFICATION Spec CHECK_DEADLOCK FALSE CONSTANT Full <- Empty INVARIANT Stuck | INVARIANT
            """)
    void configurations(String configuration, String expected) {
        assertThat(summary(check(JARS, "CONSTANT Jars = {a, b} " + configuration)) + " ")
                .startsWith(expected + " ");
    }

    @Test
    void aTraceUnderSymmetryIsARunOfTheModel() {
        Answer answer = check(JARS, "CONSTANT Jars = {a, b, c} SPECIFICATION Spec SYMMETRY Swaps INVARIANT NoneFull");

        assertThat(labels(answer)).containsExactly("Fill(a)", "Fill(a)");
        assertThat(answer.trace().get(2).changes())
                .containsEntry("level[a]", "2")
                .hasSize(2);
        assertThat(answer.failing().get(0).name()).isEqualTo("NoneFull");
    }

    @Test
    void anOkSaysWhatWasCheckedAndUnderWhat() {
        String body = JARS + "ASSUME Some == Jars # {}\nAlways == last >= 0\nNever == [](last < 3)";
        String common = "CONSTANT Jars = {a, b} SPECIFICATION Fair SYMMETRY Swaps VIEW vars ";
        Answer safe =
                check(body, common + "INVARIANT Always PROPERTY Never CONSTRAINT NoneFull ACTION_CONSTRAINT Gentle");
        assertThat(safe.checked()).containsExactly("assumption Some", "deadlock", "invariant Always", "property Never");
        assertThat(safe.under())
                .containsExactly("constraint NoneFull", "action constraint Gentle", "view vars", "symmetry Swaps");

        Answer live = check(body, common + "PROPERTY Fills CHECK_DEADLOCK FALSE");
        assertThat(live.checked()).containsExactly("assumption Some", "property Fills");
        assertThat(live.under()).isEmpty();

        String asserting = "VARIABLE x Init == x = 0 Next == x' = x /\\ Assert(x = 0, x)";
        assertThat(check(asserting, Options.defaults()).checked()).containsExactly("deadlock", "assertions");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Init /\\ [][Next \\/ Terminating]_vars | the action Terminating was never enabled
            Init /\\ FALSE /\\ [][Next]_vars | there is no initial state
            Init /\\ [][Next]_level | the subscript leaves out last
            Spec /\\ \\A j \\in Jars : [](level[j] < 2) | this conjunct does not restrict the states
            """)
    void whatIsLikelyNotMeantIsWarnedOf(String spec, String warning) {
        Answer answer = check(
                JARS + "Terminating == last = 9 /\\ UNCHANGED vars\nOdd == " + spec,
                TWO_JARS.spec("Odd").deadlock(false));
        assertThat(summary(answer)).startsWith("OK");
        assertThat(answer.diagnostics()).map(Diagnostic::message).anyMatch(text -> text.startsWith(warning));
    }

    /** No behaviour within the constraint breaks these, but a state and a step at its edge do. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            \\A j \\in Jars : [](level[j] < 2) | INVARIANT
            \\A i, j \\in Jars : <>TRUE /\\ [][level'[j] + level[i] < 3]_vars | ACTION_PROPERTY
            \\A j \\in Jars : level[j] = 1 /\\ <>TRUE | ACTION_PROPERTY
            \\A j \\in {} : [][FALSE]_vars | OK
            """)
    void safetyIsFoundUnderQuantifiers(String property, String verdict) {
        assertThat(summary(check(JARS, TWO_JARS.constraint("NoneFull").property(property))))
                .startsWith(verdict);
    }

    @Test
    void anActionConstraintMeetsOnlyStatesWithinTheConstraint() {
        String body = "VARIABLE n Spec == n = 0 /\\ [][n' = n + 1]_n  Small == n < 3  Known == <<TRUE, TRUE>>[n']";
        assertThat(summary(check(body, "SPECIFICATION Spec CONSTRAINT Small ACTION_CONSTRAINT Known")))
                .isEqualTo("OK 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n = Level /\\ [][UNCHANGED n]_n | n = 0 /\\ Level = 1 | OK 1
            n = 1 /\\ [][n < 4 /\\ n' = Level']_n | n = Level | OK 4
            n = 1 /\\ [][n < 4 /\\ Level = n /\\ n' = Level']_n | n = Level | OK 4
            n = 1 /\\ TLCSet(1, 1) /\\ [][UNCHANGED n]_n | TRUE | OK
            """)
    void levels(String spec, String invariant, String expected) {
        String body = "VARIABLE n Level == TLCGet(\"level\") Spec == " + spec;
        assertThat(summary(check(body, Options.defaults().deadlock(false).invariant(invariant))))
                .startsWith(expected);
    }

    @Test
    void aViewAndAnAliasSeeTheLevelOfTheirState() {
        String body = """
                VARIABLE n
                Spec == n = 0 /\\ [][UNCHANGED n]_n
                Level == TLCGet("level")
                Shallow == Level < 3
                Shown == [level |-> Level, half |-> 2 \\div (3 - Level)]
                """;
        List<Step> trace = check(body, "SPECIFICATION Spec VIEW Level INVARIANT Shallow ALIAS Shown")
                .trace();
        assertThat(trace).hasSize(3);
        assertThat(trace.get(1).state()).isEqualTo(Map.of("level", "2", "half", "2"));
        assertThat(trace.get(2).state()).containsOnlyKeys("n", "_ALIASEvalError");
        assertThat(summary(check(body + "Zero == <>(n = 0)", "SPECIFICATION Spec VIEW Level PROPERTY Zero")))
                .isEqualTo("OK 1");
    }

    /** Both are FALSE by their meaning, and were found TRUE. TLC refuses the first. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ENABLED (<<x' = x>>_<<x, y>> /\\ y' = y)",
                "LET RECURSIVE Can(_, _) Can(A, n) == IF n = 0 THEN ~ENABLED A ELSE Can(A, n - 1) IN Can(x' = 7, 1)"
            })
    void whatEnabledCannotTellIsRefused(String guard) {
        String body = "VARIABLES x, y Init == x = 0 /\\ y = 0 Next == x' = 1 /\\ y' = 1 /\\ " + guard;
        assertThat(summary(check(body, Options.defaults()))).startsWith("ERROR");
    }

    @Test
    void enabledInASharedDefinitionAsksAboutTheInstance() {
        String body = """
                Can(A) == ENABLED A
                VARIABLE x
                ---- MODULE Inner ----
                VARIABLE a
                Able == ENABLED (Can(a' = 2) /\\ a' = 1)
                ====
                I == INSTANCE Inner WITH a <- 0
                Spec == x = 0 /\\ [][UNCHANGED x]_x
                """;
        assertThat(summary(check(body, Options.defaults().invariant("I!Able")))).isEqualTo("OK 1");
    }

    @Test
    void anOkSaysWhatItDoesNotCover() {
        assertThat(check(JARS, TWO_JARS.constraint("NoneFull")).diagnostics())
                .map(Diagnostic::message)
                .anyMatch(text -> text.contains("Spill") && text.contains("never enabled"))
                .anyMatch(text -> text.contains("constraint"));
    }

    @Test
    void anyNumberOfWorkersExportsTheSameFile() {
        Options options = Options.defaults().set("Jars", "1..7");

        assertThat(Specs.aut(JARS, options.workers(5)))
                .startsWith("des")
                .isEqualTo(Specs.aut(JARS, options.workers(1)));
    }

    @Test
    void severalInitialStatesGetARoot() {
        String body = """
                VARIABLE x
                Init == x \\in {1, 2}
                Say(word) == x = 1 /\\ x' = 2
                Next == Say("hi")
                """;

        assertThat(Specs.aut(body, Options.defaults()).lines())
                .containsExactly("des (0,3,3)", "(0,\"init\",1)", "(0,\"init\",2)", "(1,\"Say('hi')\",2)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            (x' = x + 1) \\cdot (x' = (x * 2) % 5) | OK 4
            x' \\in 0..9 /\\ x' % 4 = 0 | OK 3
            \\A n \\in {1} : x' = n | OK 2
            LET Set(v, n) == v' = n IN Set(x, (x + 1) % 3) | OK 3
            IF ENABLED (x < 2 /\\ x' = 7) THEN x' = x + 1 ELSE UNCHANGED x | OK 3
            x' = 1 /\\ x' = 2 | DEADLOCK 1
            x' \\subseteq {1, 2} | OK 5
            LET F(v) == LET RECURSIVE U(_) L(n) == U(n - 1) U(n) == IF n > 0 THEN L(n) ELSE v' = 1 - v IN U(2) IN F(x) | OK 2
            LET RECURSIVE Go(_) Go(n) == n > 0 /\\ (x' = n \\/ Go(n - 1)) IN Go(5) /\\ x' # 2 | OK 5
            x' = x + 1 /\\ Assert(x < 2, "small") | ASSERTION 3
            """)
    void actions(String next, String expected) {
        assertThat(summary(check("VARIABLE x Init == x = 0 Next == " + next, Options.defaults())))
                .isEqualTo(expected);
    }

    @Test
    void aRecursiveActionMayBeGivenWhatIsAssignedAlready() {
        String body = """
                VARIABLES x, y
                RECURSIVE UpTo(_)
                UpTo(n) == n > 0 /\\ (y' = n \\/ UpTo(n - 1))
                Init == x = 0 /\\ y = 0
                Next == x' \\in 1..3 /\\ UpTo(x')
                """;
        assertThat(summary(check(body, Options.defaults()))).isEqualTo("OK 7");
    }

    @Test
    void aNameForAPrimedVariableCanBeAssigned() {
        assertThat(summary(check("VARIABLE x After == x' Init == x = 0 Next == After = 1 - x", Options.defaults())))
                .isEqualTo("OK 2");
    }

    @Test
    void aFalseAssumptionStopsTheCheck() {
        assertThat(summary(check("CONSTANT N ASSUME N > 1", "CONSTANT N = 1"))).isEqualTo("ASSUMPTION 0");
    }
}
