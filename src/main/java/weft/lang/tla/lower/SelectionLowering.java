package weft.lang.tla.lower;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import weft.lang.tla.check.Resolution;
import weft.lang.tla.syntax.Ast;
import weft.lang.tla.syntax.Ast.Name;
import weft.lang.tla.syntax.Ast.Reference;
import weft.lang.tla.syntax.Subexpression;
import weft.source.Refusal;

/**
 * Finds what one {@code a!b} names: a definition of an instance, or a part of a definition by its number or its label. What it
 * finds takes the arguments of the last link.
 */
record SelectionLowering(Lowering lowering, Ast.Select select, Scope caller) {
    Binding find() {
        Resolution resolution = lowering.elaboration.resolution;
        if (resolution.spreadsArguments(select)) {
            List<Name> parameters = placeholders(select);
            return Binding.Definition.of("an operator", parameters, resolution.applied(select, parameters), caller);
        }
        List<Reference> links = select.links();
        Binding binding = resolution.isOfSecondInstance(links.get(0))
                ? caller.find(Resolution.secondKey(links.get(0).name()))
                : lowering.find(links.get(0), caller);
        int next = 1;
        for (; binding instanceof Binding.Instance instance && next < links.size(); next++) {
            Scope scope = applied(instance.text().parameters(), links.get(next - 1), instance.scope());
            binding = lowering.elaboration
                    .members(instance, scope)
                    .find(links.get(next).name());
        }
        if (next == links.size() && binding != null) {
            return binding;
        }
        Reference whole = links.get(next - 1);
        if (binding != null && lowering.find(whole, caller) instanceof Binding.Definition definition) {
            return part(definition, links.subList(next - 1, links.size()));
        }
        return new Binding.Value(
                Lowering.failure(whole.span().text() + " has no text whose parts could be named", select.span()));
    }

    /** The parameters of a reference that is passed as an operator. */
    private List<Name> placeholders(Ast operator) {
        int arity = lowering.elaboration.resolution.arity(operator);
        return Name.placeholders(Collections.nCopies(arity, 0), select.span());
    }

    /** The first link names the definition. The part is a definition of the names that the last link binds. */
    private Binding part(Binding.Definition definition, List<Reference> links) {
        Subexpression parts = new Subexpression(definition.text.body());
        Scope scope = definition.scope;
        List<Name> parameters = definition.text.parameters();
        for (int i = 1; i < links.size(); i++) {
            scope = applied(parameters, links.get(i - 1), scope);
            if (parts.instance(links.get(i)) != null) {
                parts.enterLet();
                return ofInstanceInLet(parts, links.subList(i, links.size()), scope);
            }
            parameters = parts.follow(links.get(i));
        }
        Ast part = parts.end(select.span());
        List<Name> all = new ArrayList<>(parameters);
        if (part instanceof Ast.Lambda lambda) {
            all.addAll(lambda.parameters());
            part = lambda.body();
        } else if (part instanceof Reference operator && lowering.elaboration.resolution.arity(operator) > 0) {
            all.addAll(placeholders(operator));
            part = lowering.elaboration.resolution.applied(operator, placeholders(operator));
        }
        return Binding.Definition.of("a part", all, parts.withinLets(part), scope);
    }

    /** The links, of which the first names an instance, are read as if they stood in the LET that defines it. */
    private Binding ofInstanceInLet(Subexpression parts, List<Reference> links, Scope scope) {
        List<Integer> signature = select.arguments().stream().map(this::arity).toList();
        List<Name> parameters = select.isBare() ? placeholders(select) : Name.placeholders(signature, select.span());
        List<Reference> moved = new ArrayList<>();
        links.subList(0, links.size() - 1).forEach(link -> moved.add(link.with(held(link, scope), link.span())));
        moved.add(select.appliedTo(parameters));
        return Binding.Definition.of("a part", parameters, parts.withinLets(Reference.of(moved)), scope);
    }

    /** What replaces a definition of an instance takes the arguments of the instance first. */
    Binding replacedBy(Binding operator) {
        Scope scope = caller.inner();
        List<Ast> arguments = new ArrayList<>();
        select.base().links().forEach(link -> arguments.addAll(held(link, scope)));
        if (arguments.isEmpty() || operator instanceof Binding.Value) {
            return operator;
        }
        List<Integer> signature = operator.signature();
        List<Name> parameters = Name.placeholders(signature.subList(arguments.size(), signature.size()), select.span());
        arguments.addAll(select.appliedTo(parameters).arguments());
        Ast call = scope.hold(operator, select.span()).with(arguments, select.span());
        return Binding.Definition.of(select.name(), parameters, call, scope);
    }

    /** Names in a scope for the arguments of a link. */
    private List<Ast> held(Reference link, Scope scope) {
        List<Ast> names = new ArrayList<>();
        link.arguments().forEach(each -> names.add(scope.hold(argument(each, arity(each)), each.span())));
        return names;
    }

    private int arity(Ast argument) {
        return argument instanceof Ast.Lambda lambda
                ? lambda.parameters().size()
                : lowering.elaboration.resolution.arity(argument);
    }

    private Binding argument(Ast argument, int arity) {
        return arity > 0
                ? lowering.operator(argument, caller)
                : Binding.Definition.of("an argument", List.of(), argument, caller);
    }

    /** A scope in which the parameters stand for the arguments of a link. */
    private Scope applied(List<Name> parameters, Reference link, Scope home) {
        if (link.arguments().size() != parameters.size()) {
            throw new Refusal(
                    link.span(),
                    "what the configuration puts in the place of " + link.span().text() + " has no such part");
        }
        Scope scope = home.inner();
        for (int i = 0; i < parameters.size(); i++) {
            scope.put(
                    parameters.get(i).text(),
                    argument(link.arguments().get(i), parameters.get(i).arity()));
        }
        return scope;
    }
}
