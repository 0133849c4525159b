package weft.cli.tlc;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.render.Printable;
import weft.render.ProblemText;
import weft.source.Problem;
import weft.source.Span;

/** Prints messages as they come, from any thread. */
final class MessagePrinter {
    private static final String MARK = "@!@!@";
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    /** Whether they are framed for an editor. */
    final boolean isTool;

    private final PrintWriter out;

    /** The codes of those that are left out, unless they are errors. */
    private final Set<Integer> suppressed;

    private int status;

    MessagePrinter(PrintWriter out, boolean isTool, Set<Integer> suppressed) {
        this.out = out;
        this.isTool = isTool;
        this.suppressed = suppressed;
    }

    /** The exit status, which the first error decides. */
    synchronized int status() {
        return status;
    }

    static String now() {
        return DATE.format(ZonedDateTime.now(ZoneId.systemDefault()));
    }

    synchronized void print(Message message, Object... parts) {
        status = status == 0 ? message.status : status;
        if (message.kind == Message.Kind.ERROR || !suppressed.contains(message.code)) {
            String text = message.text(parts);
            lines(
                    isTool
                            ? MARK + "STARTMSG " + message.code + ":" + message.kind.number + " " + MARK + "\n" + text
                                    + "\n" + MARK + "ENDMSG " + message.code + " " + MARK
                            : message.kind.start + text);
        }
    }

    /** Text outside any message. */
    void lines(String text) {
        out.print(Stream.of(text.split("\n", -1)).map(Printable::of).collect(Collectors.joining("\n", "", "\n")));
        out.flush();
    }

    /** People get a caret. An editor gets the place, of which it makes a link. */
    String text(Problem problem) {
        Span span = problem.span();
        if (!isTool) {
            return ProblemText.of(problem).replaceFirst("\\w+: ", "");
        }
        String place = span == null ? "" : "\n" + (TlaText.isInModule(span) ? TlaText.place(span) : span);
        return withNotes(problem) + place;
    }

    /** As SANY lists errors: each under its module, whose file an editor knows from an earlier line. */
    void moduleErrors(List<Problem> errors, Path specification) {
        Map<Path, List<Problem>> byFile = errors.stream()
                .collect(Collectors.groupingBy(
                        error -> error.span() == null
                                ? specification
                                : Path.of(error.span().source().name()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        byFile.keySet().stream().filter(file -> !file.equals(specification)).forEach(this::parsing);
        byFile.forEach((file, own) -> {
            lines("Semantic processing of module " + TlaText.moduleName(file) + "\n*** Errors: " + own.size() + "\n");
            for (Problem error : own) {
                String place = error.span() == null ? "" : TlaText.place(error.span()) + "\n\n";
                lines(place + (isTool ? withNotes(error) : text(error)) + "\n");
            }
        });
    }

    void parsing(Path file) {
        lines("Parsing file " + file.toAbsolutePath());
    }

    private static String withNotes(Problem problem) {
        return problem.message()
                + problem.notes().stream().map(note -> "\n" + note).collect(Collectors.joining());
    }
}
