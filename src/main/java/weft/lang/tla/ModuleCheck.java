package weft.lang.tla;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import weft.source.Library;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;

/** Checks a module and all that it imports, without a configuration. */
public final class ModuleCheck {
    private ModuleCheck() {}

    /** Every error and warning. The reader parses a module, and translates any algorithm in it. */
    public static List<Problem> problems(Source source, Library library, Function<Source, Unit.Module> reader) {
        List<Problem> problems = new ArrayList<>();
        try {
            ModuleFiles files = new ModuleFiles(library, reader);
            new Modules(files, problems).open(files.read(source));
        } catch (Refusal refusal) {
            problems.addAll(refusal.problems());
        }
        return problems.stream().distinct().toList();
    }
}
