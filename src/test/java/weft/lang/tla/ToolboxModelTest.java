package weft.lang.tla;

import static org.assertj.core.api.Assertions.assertThat;
import static weft.testing.Specs.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Answer;
import weft.Diagnostic;
import weft.Options;
import weft.Weft;

class ToolboxModelTest {
    private static final String SPECIFICATION = """
            ---- MODULE Seats ----
            EXTENDS Naturals, FiniteSets
            CONSTANTS Guest, Room(_)
            VARIABLE seated
            S == INSTANCE Sizes WITH K <- 1
            Nobody == CHOOSE g : g \\notin Guest
            Init == seated = {}
            Next == \\E g \\in Guest \\ seated : Room(Cardinality(seated)) /\\ seated' = seated \\cup {g}
            Spec == Init /\\ [][Next]_seated /\\ WF_seated(Next)
            ====
            ---- MODULE Sizes ----
            EXTENDS Naturals
            CONSTANT K
            Size == K
            Twice == 2 * Size
            ====
            """;

    @TempDir
    Path folder;

    private Path launch;

    @BeforeEach
    void writeSpecification() throws IOException {
        int second = SPECIFICATION.indexOf("---- MODULE Sizes");
        Files.writeString(folder.resolve("Seats.tla"), SPECIFICATION.substring(0, second));
        Files.writeString(folder.resolve("Sizes.tla"), SPECIFICATION.substring(second));
        launch = Files.createDirectory(folder.resolve("Seats.toolbox")).resolve("Seats___Model 1.launch");
    }

    /** Each change is {@code key=value}, where a list's entries are parted by {@code ,,}. */
    private Answer check(String changes) throws IOException {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("specName", "Seats");
        attributes.put("modelBehaviorSpec", "Spec");
        attributes.put("modelCorrectnessCheckDeadlock", "false");
        attributes.put("modelParameterConstants", "Guest;;{a, b, c};1;0,,Room;n:;n &lt; 2;0;0");
        for (String change : changes.split(" && ", -1)) {
            attributes.put(change.split("=", 2)[0], change.split("=", 2)[1]);
        }
        StringBuilder xml = new StringBuilder("<launchConfiguration>\n");
        attributes.forEach((key, values) -> xml.append("<listAttribute key=\"" + key + "\"><listEntry value=\"")
                .append(values.replace(",,", "\"/><listEntry value=\""))
                .append("\"/></listAttribute>\n"));
        return checkText(xml + "</launchConfiguration>\n");
    }

    private Answer checkText(String text) throws IOException {
        return Weft.check(Files.writeString(launch, text), Options.defaults());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            numberOfWorkers=2 | OK 7
            modelCorrectnessCheckDeadlock=true | DEADLOCK
            modelParameterConstants=Guest;;{a, b, c};1;1,,Room;n:;TRUE;0;0 | OK 4
            modelBehaviorSpecType=2 && modelBehaviorInit=seated = {a} && modelBehaviorNext=Next | OK 3
            modelBehaviorSpecType=0 && modelCorrectnessInvariants=1FALSE | OK 0
            modelCorrectnessInvariants=0FALSE,,1seated # Guest | OK 7
            modelCorrectnessInvariants=1\\/ b \\notin seated&#10;\\/ c \\notin seated | INVARIANT
            modelCorrectnessProperties=1&lt;>(a \\in seated) | LIVENESS
            modelParameterContraint=a \\notin seated | OK 4
            modelParameterActionConstraint=seated = {} | OK 4
            view=Cardinality(seated) | OK 3
            postCondition=TLCGet(&quot;distinct&quot;) = 6 | ASSUMPTION
            modelParameterModelValues={z} && modelParameterNewDefinitions=P == z \\notin Guest && modelCorrectnessInvariants=1P | OK 7
            modelParameterDefinitions=Nobody;;Nobody;1;0 && modelCorrectnessInvariants=1Nobody \\notin seated | OK 7
            modelParameterDefinitions=S!Size;;4;0;0 && modelCorrectnessInvariants=1S!Twice = 8 | OK 7
            modelParameterDefinitions=Nat;;0..1;0;0 && modelCorrectnessInvariants=1Cardinality(Nat) = 2 | OK 7
            modelParameterConstants=Guest;;{a, b};0;0,,Room;n:;TRUE;0;0 | a is not defined
            modelParameterConstants=Guest;;;0;0 | gives Guest no value
            modelParameterConstants=Guest | name;parameters;value
            modelParameterConstants=Guest;;{a b};1;0 | should be a name
            modelCorrectnessInvariants=TRUE | should start with 1
            modelBehaviorSpecType=3 | must be 1, 2 or 0
            modelBehaviorSpec= | no value for modelBehaviorSpec
            specName=../Seats | should be a name
            """)
    void eachAttributeHasTheToolboxsMeaning(String changes, String expected) throws IOException {
        assertThat(summary(check(changes))).contains(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "modelCorrectnessInvariants=1TRUE /\\&#10;Missing",
                "modelParameterNewDefinitions=&#10;P == Missing"
            })
    void anErrorHasItsLineInTheLaunchFile(String change) throws IOException {
        assertThat(check(change).diagnostics().get(0).toString()).contains(launch + ":6:", "Missing");
    }

    @Test
    void whatIsNotUsedIsNamed() throws IOException {
        assertThat(check("mcMode=false && TLCCmdLineParameters=-continue").diagnostics())
                .extracting(Diagnostic::message)
                .contains("the model's settings for simulation are not used", "these flags for TLC are not used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <launchConfiguration> | this is not XML
            <project/> | no element project
            <launchConfiguration><a key='k'><b value=''><c/></b></a></launchConfiguration> | no element c
            <launchConfiguration><a key='k'/><a key='k'/></launchConfiguration> | k is given twice
            <!DOCTYPE l [<!ENTITY e 'Seats'>]><launchConfiguration><a key='specName' value='&e;'/></launchConfiguration> | not XML
            """)
    void otherXmlIsRefused(String text, String expected) throws IOException {
        assertThat(summary(checkText(text))).contains(expected);
    }
}
