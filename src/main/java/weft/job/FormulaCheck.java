package weft.job;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import weft.core.formula.ModalSpec;
import weft.core.process.Action;
import weft.core.process.ProcessExpr;
import weft.eval.OpenTerms;
import weft.eval.machine.Limits;
import weft.explore.Successors;
import weft.job.run.Generation;
import weft.job.run.JobLog;
import weft.job.run.Result;
import weft.job.run.Searcher;
import weft.job.run.ShownRun;
import weft.label.Labels;
import weft.lts.Graph;
import weft.next.ExplainedStep;
import weft.next.Labelling;
import weft.next.TransitionSystem;
import weft.next.process.ProcessSystem;
import weft.source.Violation;
import weft.source.Words;
import weft.trace.DescribedState;
import weft.trace.SideStep;
import weft.verify.modal.ModalCheck;
import weft.verify.modal.Refutation;
import weft.verify.modal.labels.LabelIndex;

/** Generates the graph of a system, and decides formulas on it. */
final class FormulaCheck {
    /** The claim is how the answer lists the formula once it is decided. */
    record Question(ModalSpec spec, String claim, Violation violation) {}

    private final Generation generation;
    private final Limits limits;
    private final JobLog log;
    private final Result search;
    private final Graph graph;

    /** For each label of the graph, that of the system. */
    private final int[] labels;

    /** The search may look for a deadlock too. */
    FormulaCheck(Searcher searcher, TransitionSystem system, boolean looksForDeadlock, Limits limits) {
        this.generation = new Generation(searcher, system);
        this.limits = limits;
        this.log = searcher.log();
        // The labels go by their numbers at first, as two overloads of an action may be written alike.
        Graph.Builder builder = new Graph.Builder(String::valueOf);
        search = searcher.check(system, looksForDeadlock, builder::add);
        if (log.reached().initial() == 0 && search.isOk()) {
            log.report(Generation.NO_INITIAL_STATE);
        }
        Graph numbered = builder.build(generation.states());
        labels = IntStream.range(0, numbered.labels())
                .map(label -> label == Graph.HIDDEN ? TransitionSystem.HIDDEN : Integer.parseInt(numbered.label(label)))
                .toArray();
        graph = numbered.respelled(text -> text.equals("tau") ? text : generation.text(Integer.parseInt(text)));
    }

    /** What the search found. If it was cut short, a formula may still be decided on what it has seen. */
    Result search() {
        return search;
    }

    Result decide(Question question) {
        // In a file, what a name alone matches depends on all the labels.
        if (!search.isOk() && generation.system.labelling().hasSpelledLabels()) {
            return search;
        }
        ModalCheck check = new ModalCheck(question.spec.formula(), subject(question.spec));
        // An action that has not happened yet is no mistake.
        log.accept(check.problems().stream()
                .filter(each -> search.isOk() || each.isError())
                .toList());
        ModalCheck.Outcome outcome =
                check.in(IntStream.range(0, (int) log.reached().initial()).toArray());
        if (outcome instanceof ModalCheck.Undecided undecided) {
            log.accept(undecided.reason().stream().toList());
            return new Result.Incomplete();
        }
        if (outcome instanceof ModalCheck.Fails fails) {
            log.checked(question.claim);
            Refutation found = fails.counterexample().get();
            return new Result.Violated(question.violation, shown(found), reason(found));
        }
        // The search may have stopped among the initial states.
        if (!search.isOk() && log.reached().states() == log.reached().initial()) {
            return new Result.Incomplete();
        }
        log.checked(question.claim);
        return new Result.Ok();
    }

    private static @Nullable String reason(Refutation found) {
        List<String> sentences = new ArrayList<>();
        found.ending().ifPresent(ending -> sentences.add("In the last state, " + ending + "."));
        if (!found.isWhole()) {
            sentences.add("The witness has more than " + Refutation.MOST_SIDES + " further steps, which are left out.");
        }
        return sentences.isEmpty() ? null : String.join(" ", sentences);
    }

    /** The data of a process's labels are terms already, in the program that made them, unless the formula reads them anew. */
    private ModalCheck.Subject subject(ModalSpec spec) {
        Labelling labelling = generation.system.labelling();
        ModalSpec.ActionReader reader = spec.actions();
        OpenTerms data = labelling instanceof ProcessSystem process && reader == null
                ? new OpenTerms(process.program().extended(spec.data()))
                : new OpenTerms(spec.data(), limits);
        IntFunction<List<LabelIndex.Typed>> typed = null;
        if (labelling instanceof ProcessSystem process) {
            typed = label -> process.actionsOf(labels[label]).stream()
                    .map(each -> reader == null
                            ? new LabelIndex.Typed(
                                    each.action().name(), each.action().domain(), each.data())
                            : typed(reader.read(text(each.action(), each.data(), process), each.action()), data))
                    .toList();
        } else if (reader != null) {
            typed = label -> Labels.actions(graph.label(label)).stream()
                    .map(text -> typed(reader.read(text, null), data))
                    .toList();
        }
        int expanded = search.isOk() ? graph.states() : (int) log.reached().expanded();
        return new ModalCheck.Subject(
                graph, expanded, data, new LabelIndex(graph, data, labelling.hasSpelledLabels(), typed));
    }

    private static String text(Action action, IntList data, ProcessSystem process) {
        return Words.call(action.name(), data.collect(process.program()::show).toList());
    }

    private static LabelIndex.Typed typed(ProcessExpr.Act act, OpenTerms data) {
        IntArrayList values = new IntArrayList();
        act.arguments().forEach(each -> values.add(data.evaluate(data.program().plan(each), new int[0])));
        return new LabelIndex.Typed(act.action().name(), act.action().domain(), values);
    }

    private ShownRun shown(Refutation found) {
        TransitionSystem system = generation.system;
        Successors successors = new Successors(system);
        List<ExplainedStep> run =
                successors.run(IntArrayList.newListWith(found.start()).withAll(IntArrayList.newList(found.path())));
        List<DescribedState> states = IntStream.range(0, run.size())
                .mapToObj(i ->
                        DescribedState.of(system, run, i).with(found.values().get(i)))
                .toList();
        List<ExplainedStep> arrivals = new ArrayList<>(run);
        IntArrayList levels =
                IntArrayList.newListWith(IntStream.rangeClosed(1, run.size()).toArray());
        List<SideStep<DescribedState>> witness = new ArrayList<>();
        for (Refutation.Side side : found.sides()) {
            ExplainedStep source = arrivals.get(side.from());
            ExplainedStep step = successors.step(source.target().toArray(), levels.get(side.from()), side.place());
            witness.add(new SideStep<>(side.from(), side.to(), DescribedState.of(system, List.of(source, step), 1)));
            if (side.to() == arrivals.size()) {
                arrivals.add(step);
                levels.add(levels.get(side.from()) + 1);
            }
        }
        return new ShownRun(states, found.loop(), system, run, witness);
    }
}
