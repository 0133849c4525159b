package weft.lang.tla.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.syntax.Ast.Call;
import weft.lang.tla.syntax.Ast.Name;
import weft.lang.tla.syntax.Ast.Reference;
import weft.source.Refusal;
import weft.source.Span;

/** A way into the body of a definition, by labels and positions, as in {@code Op!l(1)!2} (Lamport, TLA+ Version 2). */
public final class Subexpression {
    /** An arm of a CASE, which a selection must go further into. */
    private static final String ARM = "$arm";

    // The LETs and the NEW names in whose scope the part is, outermost first.
    private final List<Ast.Let> lets = new ArrayList<>();
    private final List<Name> declared = new ArrayList<>();

    private Ast node;

    /** Whether the last link named a definition or a label, so that a name after it is a label. */
    private boolean isNamed = true;

    private boolean isDefinition = true;

    public Subexpression(Ast body) {
        node = body;
    }

    /** Whether an operator is written between its operands, and not as a list with bullets. */
    public static boolean isInfix(Ast node) {
        if (!(node instanceof Call call) || call.arguments().size() < 2 || !OperatorSymbols.isOperator(call.name())) {
            return false;
        }
        Span span = call.span();
        int first = call.arguments().get(0).span().start();
        return !call.is("\\X") && (first == span.start() || span.source().text().charAt(span.start()) == '(');
    }

    /** The part at which the way ends. */
    public Ast end(Span span) {
        if (node.is(ARM)) {
            throw new Refusal(span, "a part of a CASE is named by two numbers, as in !1!2");
        }
        return node;
    }

    /** An expression within the LETs that the way has entered. */
    public Ast withinLets(Ast part) {
        Ast whole = part;
        for (int i = lets.size() - 1; i >= 0; i--) {
            whole = new Ast.Let(lets.get(i).units(), whole, part.span());
        }
        return whole;
    }

    /** The NEW names that the way has passed. */
    public List<Name> declared() {
        return List.copyOf(declared);
    }

    /** Whether the way ends at a definition of a LET. */
    public boolean isDefinition() {
        return isDefinition;
    }

    /** The instance of a LET that a link would lead to, which is no part. */
    public Unit.@Nullable Instance instance(Reference link) {
        List<Unit> units = !isNamed && unlabelled() instanceof Ast.Let let ? let.units() : List.of();
        for (Unit unit : units) {
            if (unit.instantiates(link.name())) {
                return (Unit.Instance) unit;
            }
        }
        return null;
    }

    /** Goes on to the body of the LET that has such an instance. */
    public void enterLet() {
        Ast.Let let = (Ast.Let) unlabelled();
        lets.add(let);
        node = let.body();
    }

    private Ast unlabelled() {
        Ast plain = node;
        while (plain instanceof Ast.Labelled labelled) {
            plain = labelled.body();
        }
        return plain;
    }

    /** Goes one link further, and gives the names that its arguments are for. A wrong link is refused. */
    public List<Name> follow(Reference link) {
        boolean wasNamed = isNamed;
        isNamed = !link.name().matches("<<|>>|:|@|\\d*");
        isDefinition = isNamed && !wasNamed;
        if (isNamed && wasNamed) {
            Ast.Labelled labelled = label(node, link.name());
            if (labelled == null) {
                throw refusal(link, "there is no label " + link.name() + " there");
            }
            node = labelled.body();
            return labelled.parameters();
        }
        if (link.name().equals(":")) {
            if (!wasNamed) {
                throw refusal(link, "!: can only follow a name");
            }
            return List.of();
        }
        node = unlabelled();
        boolean entersBody = link.name().isEmpty() || link.name().equals("@");
        return isNamed ? definition(link) : entersBody ? body(link) : operand(link);
    }

    private Ast.@Nullable Labelled label(Ast within, String name) {
        if (within instanceof Ast.Labelled labelled) {
            return labelled.label().equals(name) ? labelled : null;
        }
        int letsBefore = lets.size();
        int declaredBefore = declared.size();
        List<Ast> parts = within.parts();
        if (within instanceof Ast.Let let) {
            lets.add(let);
            parts = List.of(let.body());
        } else if (within instanceof Ast.Except) {
            parts = parts.subList(0, parts.size() - 1);
        }
        for (Ast part : parts) {
            Ast.Labelled found = label(part, name);
            if (found != null && listsAll(found, within, part)) {
                return found;
            }
            pass(part);
        }
        lets.subList(letsBefore, lets.size()).clear();
        declared.subList(declaredBefore, declared.size()).clear();
        return null;
    }

    /** A label that leaves out a name which is bound around it could not give that name a value. */
    private static boolean listsAll(Ast.Labelled label, Ast around, Ast part) {
        List<Name> bound =
                around instanceof Ast.Binder binder && binder.body().span().equals(part.span())
                        ? binder.names()
                        : around instanceof Ast.Lambda lambda ? lambda.parameters() : List.of();
        List<String> listed = label.parameters().stream().map(Name::text).toList();
        return bound.stream().allMatch(name -> listed.contains(name.text()));
    }

    private void pass(Ast part) {
        if (part instanceof Ast.New hypothesis) {
            declared.add(hypothesis.name());
        }
    }

    private List<Name> definition(Reference link) {
        if (node instanceof Ast.Let let) {
            for (Unit unit : let.units()) {
                if (unit instanceof Unit.Definition each && each.defines(link.name())) {
                    lets.add(let);
                    node = each.body();
                    return each.parameters();
                }
            }
        }
        throw refusal(link, "no LET there defines an operator " + link.name());
    }

    private List<Name> body(Reference link) {
        if (node instanceof Ast.Lambda lambda) {
            node = lambda.body();
            return lambda.parameters();
        } else if (node instanceof Ast.Binder binder) {
            node = binder.body();
            return binder.names();
        }
        throw refusal(link, "the expression there binds no names");
    }

    private List<Name> operand(Reference link) {
        List<Ast> operands = operands(node);
        int number =
                switch (link.name()) {
                    case "<<" -> 1;
                    case ">>" -> operands.size() == 2 ? 2 : 0;
                    default -> link.name().length() < 10 ? Integer.parseInt(link.name()) : 0;
                };
        if (number < 1 || number > operands.size() || operands.get(number - 1).is("OTHER")) {
            throw refusal(link, "the expression there has no operand " + link.name());
        }
        if (node instanceof Ast.Let let) {
            lets.add(let);
        }
        operands.subList(0, number - 1).forEach(this::pass);
        node = operands.get(number - 1);
        return List.of();
    }

    /** In the order in which TLA+ numbers them. */
    public static List<Ast> operands(Ast node) {
        if (node instanceof Call call) {
            return operands(call, call.arguments());
        } else if (node instanceof Ast.Binder) {
            List<Ast> parts = node.parts();
            return parts.subList(0, parts.size() - 1);
        } else if (node instanceof Ast.Except except) {
            Ast function = except.function();
            return function.span().equals(node.span()) ? operands(function) : List.of(function);
        } else if (node instanceof Ast.Let let) {
            return List.of(let.body());
        }
        return node instanceof Ast.Select || node instanceof Ast.Sequent ? node.parts() : List.of();
    }

    private static List<Ast> operands(Call call, List<Ast> all) {
        int last = all.size() - 1;
        IntStream pairs = IntStream.iterate(0, i -> i <= last, i -> i + 2);
        return switch (call.name()) {
            case Ast.WEAK, Ast.STRONG -> List.of(all.get(1), all.get(0));
            case Ast.RECORD, Ast.RECORDS -> pairs.mapToObj(i -> all.get(i + 1)).toList();
            case Ast.CASE ->
                pairs.<Ast>mapToObj(i -> {
                            Ast guard = i < last ? all.get(i) : Ast.call("OTHER", call.span());
                            return Ast.call(ARM, call.span(), guard, all.get(Math.min(i + 1, last)));
                        })
                        .toList();
            // The parser keeps a /\ b /\ c flat, where TLA+ numbers the parts of (a /\ b) /\ c.
            default ->
                last < 2 || !isInfix(call)
                        ? all
                        : List.of(new Call(call.name(), all.subList(0, last), call.span()), all.get(last));
        };
    }

    private static Refusal refusal(Reference link, String reason) {
        return new Refusal(link.span(), link.span().text() + " names nothing: " + reason);
    }
}
