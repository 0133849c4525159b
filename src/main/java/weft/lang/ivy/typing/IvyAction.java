package weft.lang.ivy.typing;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import weft.lang.ivy.outline.NameNode;
import weft.lang.ivy.typing.ActionBody.Role;
import weft.logic.FunctionSymbol;
import weft.logic.Type;
import weft.source.Problem;
import weft.source.Span;

/** An action, with the bodies that run when it is called. They all share its parameters, which are locals. */
public final class IvyAction {
    public final NameNode node;
    public final Span span;

    /** The parameters of the objects around it come first. */
    public final List<FunctionSymbol> inputs;

    /** One that has an input's name is that input. */
    public final List<FunctionSymbol> outputs;

    private final List<ActionBody> bodies = new ArrayList<>();

    /** The nodes of its monitors, in the order of the text. */
    private final List<NameNode> written = new ArrayList<>();

    /** The place of the input that is marked with {@code ^}, or else negative. */
    private final int key;

    boolean isDelegated;
    boolean isExported;

    IvyAction(NameNode node, Span span, List<FunctionSymbol> inputs, List<FunctionSymbol> outputs, int key) {
        this.node = node;
        this.span = span;
        this.inputs = List.copyOf(inputs);
        this.outputs = List.copyOf(outputs);
        this.key = key;
    }

    /** Whether its assertions are its callers' duty. */
    public boolean isDelegated() {
        return isDelegated;
    }

    public boolean isExported() {
        return isExported;
    }

    void add(ActionBody body) {
        if (body.role() == Role.IMPLEMENTATION && implementation().isPresent()) {
            throw Problem.error(body.span(), node + " is implemented twice")
                    .conflictingWith(implementation().get().span())
                    .refusal();
        }
        bodies.add(body);
        bodies.sort(Comparator.comparing(ActionBody::role));
        if (body.role() != Role.IMPLEMENTATION) {
            written.add(body.node());
        }
    }

    List<NameNode> written() {
        return written;
    }

    void sortMonitors(Comparator<ActionBody> order) {
        bodies.sort(Comparator.comparing(ActionBody::role).thenComparing(order));
    }

    /** In the order in which they run. */
    public List<ActionBody> bodies() {
        return Collections.unmodifiableList(bodies);
    }

    public Optional<ActionBody> implementation() {
        return bodies.stream()
                .filter(body -> body.role() == Role.IMPLEMENTATION)
                .findFirst();
    }

    /** An action belongs to the isolate that implements it. */
    public NameNode home() {
        return implementation().map(ActionBody::node).orElse(node);
    }

    /** The place of x among the arguments of a call that is written {@code x.action(...)}. */
    int receiver(Type type) {
        return key >= 0 ? key : Math.max(0, FunctionSymbol.ranges(inputs).indexOf(type));
    }
}
