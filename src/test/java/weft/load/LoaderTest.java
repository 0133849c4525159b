package weft.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import weft.Language;
import weft.io.Inputs;
import weft.job.run.Inspector;
import weft.job.run.JobLog;
import weft.source.Problem;
import weft.source.Refusal;

class LoaderTest {
    private static final LoadSettings PLAIN =
            new LoadSettings(null, null, List.of(), null, List.of(), false, Map.of(), false, false);

    private static Model read(String name, Map<String, String> texts) {
        Loader loader = new Loader(PLAIN, new Inputs(texts), new JobLog(Inspector.NONE));
        return loader.open(Path.of(name)).read();
    }

    @ParameterizedTest
    @EnumSource
    void everyPublicLanguageHasAFrontEnd(Language language) {
        String key = language.name().toLowerCase(Locale.ROOT);

        assertThat(Languages.named(key).profile().key()).isEqualTo(key);
    }

    @Test
    void textsNeedNotBeOnDiskAndAreNotRun() {
        Map<String, String> texts = Map.of(
                "unsaved/A.tla", "---- MODULE A ----\nEXTENDS B\nASSUME FALSE\n====\n",
                "unsaved/B.tla", "---- MODULE B ----\nVARIABLE x\nInit == x = 0\nNext == x' = x\n====\n");

        assertThat(((Model.OfMachine) read("unsaved/A.tla", texts))
                        .machine("check")
                        .variables())
                .containsExactly("x");
    }

    @Test
    void aRefusalHasAllErrors() {
        Map<String, String> texts = Map.of("unsaved.mcrl", "sort Bool\nfunc T,F: -> Bool\ninit a + b\n");

        assertThatThrownBy(() -> read("unsaved.mcrl", texts))
                .isInstanceOfSatisfying(
                        Refusal.class,
                        refusal -> assertThat(refusal.problems())
                                .filteredOn(Problem::isError)
                                .hasSize(2));
    }
}
