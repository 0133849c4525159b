package weft.lang.tla.lower;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Analysis;
import weft.core.Builtin;
import weft.core.Expr;
import weft.core.Register;
import weft.core.command.StateMachine.Claim;
import weft.lang.tla.check.ModuleCheck;
import weft.lang.tla.library.ModuleFiles;
import weft.lang.tla.library.StandardModules;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Ast.Name;
import weft.lang.tla.syntax.Setting;
import weft.lang.tla.syntax.Setting.Form;
import weft.lang.tla.syntax.Unit;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;
import weft.source.Words;

/** The model's own module with its constants set, in which formulas are checked and lowered. Errors are thrown as refusals. */
public final class ConfiguredModule {
    private static final String UNSET_VARIABLE = "defaultInitValue";

    private final List<Problem> problems;
    private final ModuleCheck check;
    private final Scope scope;
    private final Lowering lowering;

    /** The setting that counts for each name of the model's own module. */
    private final Map<Binding, Setting> inForce = new LinkedHashMap<>();

    public ConfiguredModule(Source source, ModuleFiles files, List<Setting> settings, List<Problem> problems) {
        this.problems = problems;
        check = new ModuleCheck(files, false);
        Unit.Module text = files.read(source);
        problems.addAll(check.model(text, Set.of()));
        stopAtErrors();
        Elaboration elaboration = new Elaboration(files, check.resolution());
        scope = elaboration.open(text);
        lowering = new Lowering(elaboration, problems);
        lowering.reflection.root = scope;
        apply(settings, source.isRecovered());
        stopAtErrors();
    }

    private void stopAtErrors() {
        if (problems.stream().anyMatch(Problem::isError)) {
            throw new Refusal(problems.stream().distinct().toList());
        }
    }

    public boolean defines(String name) {
        return scope.find(name) != null;
    }

    public List<String> variables() {
        return lowering.elaboration.variables.stream()
                .map(each -> each.name().text())
                .toList();
    }

    /** Those that the formulas so far speak of. */
    public List<Register> registers() {
        return List.copyOf(lowering.table.registers);
    }

    /** Checks the names and levels of formulas that are not part of the module. Only those can be lowered. */
    public void check(List<Ast> formulas) {
        formulas.forEach(formula -> problems.addAll(check.formula(formula, scope::signature)));
        stopAtErrors();
    }

    public Expr lower(Ast formula) {
        return lowering.expr(formula, scope, BankPair.STEP);
    }

    /** A name is shown at its definition. */
    public Claim claim(String role, Ast formula) {
        if (!(formula instanceof Ast.Call call) || !call.isBare()) {
            return new Claim(role, formula.span().text(), lower(formula), formula.span());
        }
        Span span = lowering.find(call, scope) instanceof Binding.Definition named ? named.place() : call.span();
        return new Claim(role, call.name(), lower(Ast.call(call.name(), span)), span);
    }

    /** Tells what the configuration names, by its keywords, as the model may ask for that. */
    public void describe(Map<String, List<Ast>> sections) {
        lowering.reflection.sections = sections;
    }

    /** An entry of _POSSIBLE. It must come after all formulas that may read how often it was true. */
    public Claim possible(String role, Ast formula) {
        Claim claim = claim(role, formula);
        return claim.with(lowering.reflection.counted(claim.formula(), claim.name()));
    }

    /** Those of the module and of what it extends, without the axioms. */
    public List<Claim> assumptions() {
        List<Claim> claims = new ArrayList<>();
        lowering.elaboration.extended.forEach((home, module) -> {
            for (Unit unit : module.units()) {
                if (unit instanceof Unit.Assumption each && !each.isAxiom()) {
                    Span span = each.claim().span();
                    String name =
                            each.name() == null ? span.text() : each.name().text();
                    claims.add(new Claim("assumption", name, lowering.expr(each.claim(), home, BankPair.STEP), span));
                }
            }
        });
        return claims;
    }

    /** Reports the constants that the formulas so far use and that have no value, and says what to type. */
    public void requireValues(String command) {
        List<Name> unset = new ArrayList<>(lowering.unset);
        unset.sort(Comparator.comparingInt(name -> name.span().start()));
        if (!unset.isEmpty()) {
            String names = Words.list(unset.stream().map(Name::text).toList(), "and");
            String subject = unset.size() == 1 ? "the constant " + names + " has" : "the constants " + names + " have";
            String options = unset.stream()
                    .map(name -> " --set " + name.text() + "=" + (name.arity() == 0 ? "VALUE" : "OPERATOR"))
                    .collect(Collectors.joining());
            problems.add(Problem.error(unset.get(0).span(), subject + " no value; run: " + command + options)
                    .note("a value is an expression such as 3 or '{a, b}', in which unknown names are model values"));
        }
    }

    /** Reports a constant that is replaced by something that changes. One with arguments may be, as in TLC. */
    public void requireRigid() {
        Analysis analysis = lowering.definitions.analysis;
        inForce.forEach((target, setting) -> {
            if (target instanceof Binding.Declared
                    && target.signature().isEmpty()
                    && setting.form() != Form.VALUE
                    && !analysis.of(lower(setting.target())).registers().isEmpty()) {
                Span span = setting.value().span();
                String fault = " depends on a variable, so it cannot replace the constant " + setting.name();
                problems.add(Problem.error(span, span.text() + fault));
            }
        });
    }

    /** Ends the lowering of some formulas, unless there has been an error. */
    public LambdaLifting lift(List<Expr> formulas) {
        stopAtErrors();
        return new LambdaLifting(lowering.definitions.byFunction, formulas);
    }

    /** Puts a configuration's values and replacements in the place of constants and definitions. */
    private void apply(List<Setting> settings, boolean isRecovered) {
        if (scope.find(UNSET_VARIABLE) instanceof Binding.Declared declared) {
            lowering.replaced.put(
                    declared, modelValue(UNSET_VARIABLE, declared.name().span()));
        }
        // As in TLC, a replacement wins over a value, wherever it stands.
        List<Setting> ordered = settings.stream()
                .map(this::located)
                .sorted(Comparator.comparing(setting -> setting.form() == Form.REPLACEMENT))
                .toList();
        ordered.stream().filter(setting -> setting.module() == null).forEach(each -> choose(each, isRecovered));
        inForce.forEach((target, setting) -> lowering.replaced.put(target, replacement(setting, target)));
        ordered.stream().filter(setting -> setting.module() != null).forEach(this::applyWithin);
    }

    /** A definition's own module needs naming only if that is instantiated. */
    private Setting located(Setting setting) {
        if (setting.module() == null || !setting.module().text().equals(Setting.HOME)) {
            return setting;
        }
        Span span = setting.target().span();
        if (target(setting.target()) instanceof Binding.Definition definition
                && !lowering.elaboration.extended.containsKey(definition.scope)) {
            Name home = new Name(lowering.elaboration.homeOf(definition.text), 0, span);
            return new Setting(Ast.call(setting.name(), span), home, setting.value(), setting.form());
        }
        return new Setting(setting.target(), null, setting.value(), setting.form());
    }

    private static Binding modelValue(String name, Span span) {
        return new Binding.Value(new Expr.ModelValue(name, span));
    }

    private void choose(Setting setting, boolean isRecovered) {
        Binding target = target(setting.target());
        if (target == null
                || target instanceof Binding.Instance
                || (target instanceof Binding.Declared declared && declared.kind() == Unit.Kind.VARIABLE)) {
            reportUnknown(setting, target == null && setting.form() == Form.VALUE, isRecovered);
            return;
        }
        Setting loser = inForce.put(target, setting);
        String value = setting.value().span().text();
        if (loser != null && !loser.value().span().text().equals(value)) {
            String message = setting.name() + " is set twice, and this setting is not used";
            problems.add(Problem.warning(loser.target().span(), message)
                    .conflictingWith(setting.target().span()));
        }
    }

    /** What a name means before the configuration has had its say. */
    private @Nullable Binding target(Ast.Reference name) {
        if (name instanceof Ast.Select select
                && target(select.base()) instanceof Binding.Instance instance
                && instance.signature().isEmpty()) {
            return lowering.elaboration.members(instance, instance.scope()).get(name.name());
        }
        return name instanceof Ast.Select ? null : scope.find(name.name());
    }

    private void reportUnknown(Setting setting, boolean isValue, boolean isRecovered) {
        Span span = setting.target().span();
        Problem problem = Problem.error(span, "the model has no constant or definition named " + span.text());
        // Configurations often name model values that no module declares, as in a = a.
        if (isValue && setting.value().is(setting.name())) {
            return;
        }
        // A name in a recovered text may be damaged, and then its setting would be lost.
        Optional<String> meant = Words.nearest(setting.name(), scope.ownNames());
        Problem error = meant.isEmpty() ? problem : problem.labelled("did you mean " + meant.get() + "?");
        problems.add(!isValue || isRecovered ? error : problem.asWarning(problem.message()));
    }

    private void applyWithin(Setting setting) {
        Ast.Name module = Objects.requireNonNull(setting.module());
        String name = setting.name();

        Unit.Definition own = definitionIn(module.text(), name);
        Binding shared = scope.find(name) instanceof Binding.Declared declared && declared.kind() == Unit.Kind.CONSTANT
                ? declared
                : Binding.standard(StandardModules.EVERYTHING).get(name);
        if (lowering.elaboration.files.known(module.text()) == null && !StandardModules.isModule(module.text())) {
            problems.add(Problem.error(module.span(), "the model uses no module named " + module.text()));
        } else if (setting.target() instanceof Ast.Select || (own == null && shared == null)) {
            String target = setting.target().span().text();
            problems.add(Problem.error(module.span(), module.text() + " has no definition named " + target));
        } else if (own != null) {
            lowering.replacedEverywhere.put(own, replacement(setting, new Binding.Definition(own, scope, false, null)));
        } else if (shared != null) {
            lowering.replaced.put(shared, replacement(setting, shared));
        }
    }

    private Unit.@Nullable Definition definitionIn(String moduleName, String name) {
        Unit.Module module = lowering.elaboration.files.known(moduleName);
        if (module == null) {
            return null;
        }
        List<Ast.Name> imported = new ArrayList<>(module.extended());
        for (Unit unit : module.units()) {
            if (unit.defines(name)) {
                return (Unit.Definition) unit;
            } else if (unit instanceof Unit.Instance instance && instance.name() == null) {
                imported.add(instance.module());
            }
        }
        Stream<Unit.Definition> found =
                imported.stream().flatMap(each -> Stream.ofNullable(definitionIn(each.text(), name)));
        return found.findFirst().orElse(null);
    }

    private Binding replacement(Setting setting, Binding target) {
        Ast value = setting.value();
        if (setting.form() == Form.VALUE || value.is("TRUE") || value.is("FALSE")) {
            return new Binding.Value(literal(value));
        }
        Binding named = value instanceof Ast.Call call && call.isBare() ? scope.find(call.name()) : null;
        if (setting.form() == Form.EXPRESSION && target.signature().isEmpty()) {
            Scope inner = scope.inner();
            Binding.standard("Integers")
                    .forEach((name, binding) -> inner.put(name, Objects.requireNonNullElse(scope.find(name), binding)));
            addModelValues(value, setting.name(), inner);
            problems.addAll(check.formula(value, inner::signature));
            return Binding.Definition.of(setting.name(), List.of(), value, inner);
        }
        String text = value.span().text();
        if (named == null
                || named instanceof Binding.Instance
                || !named.signature().equals(target.signature())) {
            String takes = Words.count(target.signature().size(), "argument");
            String fault =
                    named == null ? " is not defined" : " cannot replace " + setting.name() + ", which takes " + takes;
            problems.add(Problem.error(value.span(), text + fault));
            return target;
        }
        Setting further = inForce.get(named);
        boolean isDeclared = named instanceof Binding.Declared;
        if (further != null && setting.module() == null && further.form() == Form.REPLACEMENT && !isDeclared) {
            String message = text + " is replaced itself, so it cannot replace " + setting.name();
            problems.add(Problem.error(value.span(), message)
                    .conflictingWith(further.target().span()));
        }
        // A name that is set itself is followed to its own value.
        if (further == null && !isDeclared) {
            return named;
        }
        List<Ast.Name> parameters = Ast.Name.placeholders(named.signature(), value.span());
        return Binding.Definition.of(setting.name(), parameters, ((Ast.Call) value).appliedTo(parameters), scope);
    }

    private void addModelValues(Ast node, String own, Scope into) {
        if (node instanceof Ast.Call call
                && call.isBare()
                && call.name().matches("\\w+")
                && (call.name().equals(own) || into.find(call.name()) == null)) {
            into.put(call.name(), modelValue(call.name(), call.span()));
        }
        node.parts().forEach(part -> addModelValues(part, own, into));
    }

    private Expr literal(Ast node) {
        if (node.is(Ast.SET)) {
            List<Expr> elements = node.arguments().stream().map(this::literal).toList();
            return new Expr.Op(Builtin.SET, elements, node.span());
        }
        return node instanceof Ast.Call name && !node.is("TRUE") && !node.is("FALSE")
                ? new Expr.ModelValue(name.name(), node.span())
                : lowering.expr(node, scope, BankPair.STEP);
    }
}
