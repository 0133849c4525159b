package weft.cli.answer;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import weft.ActionCount;
import weft.Answer;
import weft.Diagnostic;
import weft.Failure;
import weft.Obligation;
import weft.Step;
import weft.Verdict;

/** Answers as scripts read them. Fields that do not apply are left out. */
public record JsonAnswer(JsonGenerator json) {
    /** Writes the fields of an object. */
    private interface Fields<T> {
        void write(JsonAnswer into, T value) throws IOException;
    }

    public static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Each failure has its own run if the job was to go on after violations. */
    public static void write(PrintWriter out, Answer answer, boolean continues) {
        write(out, answer.verdict(), answer, (into, value) -> into.fields(value, continues));
    }

    /** For an error that came before any job. */
    public static void writeError(PrintWriter out, String message, String note) {
        Fields<String> diagnostic = (into, text) -> into.message(true, text, List.of(note));
        write(out, Verdict.ERROR, List.of(message), (into, all) -> into.objects("diagnostics", all, diagnostic));
    }

    private static <T> void write(PrintWriter out, Verdict verdict, T value, Fields<T> fields) {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).writeStartObject();
            json.writeStringField("verdict", name(verdict));
            fields.write(new JsonAnswer(json), value);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.print('\n');
    }

    private void fields(Answer answer, boolean continues) throws IOException {
        number("states", answer.states());
        number("transitions", answer.transitions());
        number("deadlocks", answer.deadlocks());
        number("runs", answer.runs());
        number("steps", answer.steps());
        number("seed", answer.seed());
        number("depth", answer.depth());
        number("unreducedStates", answer.unreducedStates());
        number("unreducedTransitions", answer.unreducedTransitions());
        text("value", answer.value());
        text("reason", answer.reason());
        text("formula", answer.formula());
        if (answer.refusal().isPresent()) {
            json.writeFieldName("refusal");
            json.writeArray(
                    answer.refusal().get().toArray(String[]::new),
                    0,
                    answer.refusal().get().size());
        }
        text("only", answer.only());
        entries("sizes", answer.sizes());
        texts("checked", answer.checked());
        texts("under", answer.under());
        objects("trace", answer.trace(), JsonAnswer::step);
        objects("obligations", answer.obligations(), JsonAnswer::obligation);
        texts("lemmas", answer.lemmas());
        number("loop", answer.loop());
        objects("witness", answer.witness(), JsonAnswer::step);
        objects("failing", answer.failing(), continues ? JsonAnswer::failureWithRun : JsonAnswer::failure);
        objects("coverage", answer.coverage(), JsonAnswer::count);
        objects("diagnostics", answer.diagnostics(), JsonAnswer::diagnostic);
    }

    private void count(ActionCount count) throws IOException {
        json.writeStringField("name", count.name());
        text("file", count.file());
        number("page", count.page());
        number("line", count.line());
        json.writeNumberField("taken", count.taken());
        number("found", count.found());
    }

    private void failure(Failure failure) throws IOException {
        if (failure.answer().verdict() == Verdict.DEADLOCK) {
            json.writeStringField("name", failure.name());
        } else {
            place(failure.name(), failure.file(), failure.page(), failure.line(), failure.action());
        }
    }

    private void failureWithRun(Failure failure) throws IOException {
        Answer own = failure.answer();
        json.writeStringField("verdict", name(own.verdict()));
        failure(failure);
        text("reason", own.reason());
        entries("sizes", own.sizes());
        objects("trace", own.trace(), JsonAnswer::step);
        number("loop", own.loop());
        objects("witness", own.witness(), JsonAnswer::step);
    }

    private void place(String name, String file, OptionalInt page, int line, Optional<String> action)
            throws IOException {
        json.writeStringField("name", name);
        json.writeStringField("file", file);
        number("page", page);
        json.writeNumberField("line", line);
        text("action", action);
    }

    private void entries(String name, Map<String, ?> entries) throws IOException {
        if (!entries.isEmpty()) {
            object(name, entries);
        }
    }

    private void obligation(Obligation obligation) throws IOException {
        json.writeStringField("isolate", obligation.isolate());
        place(obligation.name(), obligation.file(), obligation.page(), obligation.line(), obligation.action());
        json.writeStringField("result", name(obligation.result()));
        entries("sizes", obligation.sizes());
        objects("counterexample", obligation.counterexample(), JsonAnswer::step);
        text("finding", obligation.finding());
        objects("trace", obligation.trace(), JsonAnswer::step);
    }

    private <T> void objects(String name, List<T> values, Fields<T> fields) throws IOException {
        if (!values.isEmpty()) {
            json.writeArrayFieldStart(name);
            for (T value : values) {
                json.writeStartObject();
                fields.write(this, value);
                json.writeEndObject();
            }
            json.writeEndArray();
        }
    }

    private void step(Step step) throws IOException {
        number("from", step.from());
        number("to", step.to());
        json.writeStringField("label", step.label().orElse(null));
        number("page", step.page());
        number("line", step.line());
        text("hidden", step.hidden());
        entries("components", step.components());
        object("state", step.state());
        entries("values", step.values());
    }

    private void diagnostic(Diagnostic diagnostic) throws IOException {
        message(diagnostic.isError(), diagnostic.message(), diagnostic.notes());
        text("file", diagnostic.file());
        number("page", diagnostic.page());
        number("line", diagnostic.line());
        number("column", diagnostic.column());
    }

    private void message(boolean isError, String message, List<String> notes) throws IOException {
        json.writeStringField("severity", isError ? "error" : "warning");
        json.writeStringField("message", message);
        texts("notes", notes);
    }

    private void texts(String name, List<String> texts) throws IOException {
        if (!texts.isEmpty()) {
            json.writeFieldName(name);
            json.writeArray(texts.toArray(String[]::new), 0, texts.size());
        }
    }

    private void object(String name, Map<String, ?> entries) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, ?> entry : entries.entrySet()) {
            json.writePOJOField(entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
    }

    private void number(String name, OptionalLong value) throws IOException {
        if (value.isPresent()) {
            json.writeNumberField(name, value.getAsLong());
        }
    }

    private void number(String name, OptionalInt value) throws IOException {
        if (value.isPresent()) {
            json.writeNumberField(name, value.getAsInt());
        }
    }

    private void text(String name, Optional<String> value) throws IOException {
        if (value.isPresent()) {
            json.writeStringField(name, value.get());
        }
    }
}
