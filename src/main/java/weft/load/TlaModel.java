package weft.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import weft.core.Data;
import weft.core.command.StateMachine;
import weft.io.Library;
import weft.lang.pluscal.PlusCal;
import weft.lang.tla.Configuration;
import weft.lang.tla.Tla;
import weft.lang.tla.syntax.Unit;
import weft.source.LimitReached;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;
import weft.source.Violation;

/** A TLA+ specification under its configuration, as a state machine. */
final class TlaModel implements Model.OfMachine {
    private static final String DISAGREEMENT =
            "the stored translation is checked, and the algorithm does not match it; weft tidy shows where";

    private final Source source;
    private final Configuration configuration;
    private final ModelFile file;
    private final Library library;
    private final List<Problem> problems = new ArrayList<>();
    private Tla specification;

    TlaModel(Source source, Configuration configuration, ModelFile file, Library library) {
        this.source = source;
        this.configuration = configuration;
        this.file = file;
        this.library = library;
        specification = read();
    }

    /** Also after an error, which may have left a definition half lowered. */
    private Tla read() {
        problems.clear();
        return new Tla(source, library, this::parsed, configuration, problems);
    }

    /** What is amiss with the algorithm of a repaired text may be damage, and takes only a line. */
    private Unit.Module parsed(Source module) {
        List<Problem> found = new ArrayList<>();
        Unit.Module parsed = PlusCal.read(module, file.settings().retranslates(), found);
        boolean isBrief =
                module.isRepaired() && !found.isEmpty() && found.stream().noneMatch(Problem::isError);
        problems.addAll(isBrief ? List.of(Problem.warning(DISAGREEMENT)) : found);
        return parsed;
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public StateMachine machine(String command) {
        return accepted(specification.machine(command, PlusCal::addsAction));
    }

    private <T> T accepted(T lowered) {
        file.reporter().accept(problems.stream().distinct().toList());
        return lowered;
    }

    /** For PlusCal's option termination, the standard translator writes the property into the configuration. */
    @Override
    public StateMachine machineToCheck() {
        Optional<Span> termination = PlusCal.termination(source);
        if (termination.isPresent() && !configuration.proposeProperty(termination.get(), "Termination")) {
            String text =
                    "the option termination is not checked, as the configuration does not have the property Termination";
            file.reporter().report(Problem.warning(termination.get(), text));
        }
        return machine("check");
    }

    @Override
    public boolean checksDeadlock() {
        return configuration.checksDeadlock();
    }

    @Override
    public Query constant(Source text) {
        return accepted(query(specification.evaluation(text)));
    }

    @Override
    public Query observation(Source text) {
        problems.clear();
        try {
            return query(specification.observation(text));
        } catch (Refusal refusal) {
            specification = read();
            throw refusal;
        }
    }

    /** A model value that only the configuration names is not in the module's scope. */
    @Override
    public Optional<String> value(Source text, Function<Query, String> evaluator) {
        try {
            Query query = query(specification.evaluation(text));
            if (problems.stream().noneMatch(Problem::isError)) {
                return Optional.of(evaluator.apply(query));
            }
        } catch (Refusal | Violation | LimitReached e) {
            // The formula tells the user.
        }
        specification = read();
        return Optional.of(text.text()).filter(configuration::hasInValue);
    }

    @Override
    public Optional<Data> definitions(List<weft.core.Function> operators) {
        try {
            Data data = specification.definitions(operators);
            if (problems.stream().noneMatch(Problem::isError)) {
                return Optional.of(data);
            }
        } catch (Refusal e) {
            // The formula tells the user.
        }
        specification = read();
        return Optional.empty();
    }

    private static Query query(Tla.Evaluation evaluation) {
        return new Query(evaluation.data(), evaluation.expression());
    }
}
