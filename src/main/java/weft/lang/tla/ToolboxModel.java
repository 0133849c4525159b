package weft.lang.tla;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import weft.lang.tla.Configuration.Section;
import weft.lang.tla.LaunchFile.Value;
import weft.lang.tla.parse.Parsing;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.OperatorSymbols;
import weft.lang.tla.syntax.Setting;
import weft.lang.tla.syntax.Setting.Form;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;
import weft.source.Words;

/**
 * A model of the TLA+ Toolbox, as the Toolbox gives it to TLC: a module that extends the specification, and a configuration.
 * The lines of both have the numbers of those in the launch file that they come from.
 */
public final class ToolboxModel {
    public static final String ENDING = ".launch";

    private static final String MODULE = "Toolbox_model";
    private static final Pattern NAME = Pattern.compile("\\w+");
    private static final Pattern ASSIGNMENT = Pattern.compile("(?s)([^;]++);([^;]*+);(.*);([01]);([01])");

    private final LaunchFile launch;
    private final Configuration configuration = new Configuration();
    private final List<Value> units = new ArrayList<>();
    private final Set<String> modelValues = new HashSet<>();
    private final List<Value> symmetries = new ArrayList<>();

    public ToolboxModel(Source file) {
        launch = new LaunchFile(file);
        configuration.hasFile = true;
        Value root = launch.required("specName");
        units.add(root.with("---- MODULE " + MODULE + " ----\nEXTENDS " + name(root) + ", TLC"));
        launch.all("modelParameterModelValues").forEach(this::declareModelValues);
        List<Assignment> constants = assignments("modelParameterConstants");
        List<Assignment> overrides = assignments("modelParameterDefinitions");
        Stream.concat(constants.stream(), overrides.stream())
                .filter(Assignment::isSetOfModelValues)
                .forEach(each -> declareModelValues(each.value));
        // The new definitions may use the model values, and the values of constants may use both.
        units.addAll(launch.all("modelParameterNewDefinitions"));
        constants.forEach(each -> assign(each, false));
        overrides.forEach(each -> assign(each, true));
        launch.all("modelExpressionEval")
                .forEach(each -> units.add(each.with("ASSUME PrintT(\n" + each.text() + "\n)")));
        units.add(root.with("===="));
        addBehaviour();
        warnOfUnused();
    }

    public Source module() {
        String text = units.stream().map(unit -> unit.text() + "\n").collect(Collectors.joining());
        int[] numbers = units.stream()
                .flatMapToInt(unit -> (unit.text() + "\n").lines().mapToInt(line -> unit.line()))
                .toArray();
        return new Source(units.get(0).file().name(), text, numbers);
    }

    public Configuration configuration() {
        return configuration;
    }

    /** What a constant or a definition is given. */
    private record Assignment(
            Value target, List<String> parameters, Value value, boolean hasModelValues, boolean isSymmetric) {
        boolean isSetOfModelValues() {
            return hasModelValues
                    && !value.text().isBlank()
                    && !value.text().strip().equals(target.text());
        }
    }

    private List<Assignment> assignments(String key) {
        return launch.all(key).stream().map(ToolboxModel::assignment).toList();
    }

    private static Assignment assignment(Value entry) {
        Matcher fields = ASSIGNMENT.matcher(entry.text());
        if (!fields.matches()) {
            throw new Refusal(entry.span(), "this entry should be name;parameters;value;0 or 1;0 or 1");
        }
        return new Assignment(
                entry.with(fields.group(1).strip()),
                names(entry.with(fields.group(2)), ":"),
                entry.with(fields.group(3)),
                fields.group(4).equals("1"),
                fields.group(5).equals("1"));
    }

    private static List<String> names(Value list, String separator) {
        return Stream.of(list.text().split(separator, -1))
                .filter(each -> !each.isBlank())
                .map(each -> name(list.with(each)))
                .toList();
    }

    private static String name(Value value) {
        if (!NAME.matcher(value.text().strip()).matches()) {
            throw new Refusal(value.span(), "this should be a name");
        }
        return value.text().strip();
    }

    private void declareModelValues(Value set) {
        for (String name : names(set.with(set.text().strip().replaceAll("^\\{|}$", "")), ",")) {
            if (modelValues.add(name)) {
                units.add(set.with("CONSTANT " + name));
                set(set.with(name), name, Form.VALUE, false);
            }
        }
    }

    private void assign(Assignment assignment, boolean isOverride) {
        Value target = assignment.target;
        if (assignment.hasModelValues && !assignment.isSetOfModelValues()) {
            set(target, target.text().replaceFirst(".*!", ""), Form.VALUE, isOverride);
            return;
        }
        if (assignment.value.text().isBlank()) {
            throw new Refusal(target.span(), "the model gives " + target.text() + " no value");
        }
        String name = "Toolbox_value_" + units.size();
        units.add(target.with(Words.call(name, assignment.parameters) + " ==\n" + assignment.value.text()));
        set(target, name, Form.REPLACEMENT, isOverride);
        if (assignment.isSetOfModelValues() && assignment.isSymmetric) {
            symmetries.add(target.with("Permutations(" + target.text() + ")"));
        }
    }

    private void set(Value target, String value, Form form, boolean isOverride) {
        Span span = target.span();
        Ast.Reference reference = null;
        for (String link : target.text().split("!(?=.)", -1)) {
            String name = OperatorSymbols.canonical(link);
            reference = reference == null ? Ast.call(name, span) : new Ast.Select(reference, name, List.of(), span);
        }
        configuration.words.add(value);
        Ast.Name module = isOverride ? new Ast.Name(Setting.HOME, 0, span) : null;
        configuration.settings.add(new Setting(
                Objects.requireNonNull(reference),
                module,
                Ast.call(value, target.with(value).span()),
                form));
    }

    /** Without a behaviour, the Toolbox leaves out all that speaks of states. */
    private void addBehaviour() {
        switch (launch.choice("modelBehaviorSpecType", "1", "2", "0")) {
            case "1" -> add(Section.SPECIFICATION, launch.required("modelBehaviorSpec"));
            case "2" -> {
                add(Section.INIT, launch.required("modelBehaviorInit"));
                add(Section.NEXT, launch.required("modelBehaviorNext"));
            }
            default -> {
                return;
            }
        }
        addTicked(Section.INVARIANT, "modelCorrectnessInvariants");
        addTicked(Section.PROPERTY, "modelCorrectnessProperties");
        // The Toolbox spells it so.
        addAll(Section.CONSTRAINT, "modelParameterContraint");
        addAll(Section.ACTION_CONSTRAINT, "modelParameterActionConstraint");
        addAll(Section.VIEW, "view");
        addAll(Section.ALIAS, "alias");
        addAll(Section.POSTCONDITION, "postCondition");
        if (!symmetries.isEmpty()) {
            String union = symmetries.stream().map(Value::text).collect(Collectors.joining(" \\cup "));
            add(Section.SYMMETRY, symmetries.get(0).with(union));
        }
        String key = "modelCorrectnessCheckDeadlock";
        if (launch.choice(key, "true", "false").equals("false")) {
            add(Section.CHECK_DEADLOCK, launch.required(key).with("FALSE"));
        }
    }

    private void addTicked(Section section, String key) {
        for (Value entry : launch.all(key)) {
            if (entry.text().startsWith("1")) {
                add(section, entry.with(entry.text().substring(1)));
            } else if (!entry.text().startsWith("0")) {
                throw new Refusal(
                        entry.span(), "this entry should start with 1 if it is to be checked, and else with 0");
            }
        }
    }

    private void addAll(Section section, String key) {
        launch.all(key).forEach(each -> add(section, each));
    }

    private void add(Section section, Value formula) {
        configuration.add(section, Parsing.expression(formula.source()));
    }

    private void warnOfUnused() {
        if (launch.choice("mcMode", "true", "false").equals("false")) {
            configuration.warnings.add(Problem.warning(
                            launch.required("mcMode").span(), "the model's settings for simulation are not used")
                    .note("weft simulate takes them as --runs, --depth and --seed"));
        }
        for (Value flags : launch.all("TLCCmdLineParameters")) {
            configuration.warnings.add(Problem.warning(flags.span(), "these flags for TLC are not used")
                    .note("weft tlc takes them on its command line"));
        }
    }
}
