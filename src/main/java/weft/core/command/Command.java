package weft.core.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.core.Binder;
import weft.core.Expr;
import weft.core.Variable;

/** A guarded command: a way to give registers values, which may succeed any number of times. */
public sealed interface Command {
    /** The commands directly within this one, except the body of a {@link Local}, a {@link Call} or a {@link Label}. */
    default List<Command> parts() {
        return List.of();
    }

    /** Those, and the body of a {@link Label} or an {@link InBank}. */
    default List<Command> within() {
        return this instanceof Label label
                ? List.of(label.body)
                : this instanceof InBank bank ? List.of(bank.body) : parts();
    }

    /** This command and all that are within it, in written order. */
    default List<Command> subcommands() {
        List<Command> all = new ArrayList<>();
        addTo(all);
        return all;
    }

    private void addTo(List<Command> all) {
        all.add(this);
        within().forEach(part -> part.addTo(all));
    }

    /** Their expressions, but for the arguments of labels. */
    default Stream<Expr> operandsWithin() {
        return subcommands().stream().flatMap(each -> Stream.ofNullable(each.operand()));
    }

    private @Nullable Expr operand() {
        if (this instanceof Guard guard) {
            return guard.condition;
        } else if (this instanceof Assign assign) {
            return assign.value;
        } else if (this instanceof Pick pick) {
            return pick.set;
        } else if (this instanceof Store store) {
            return store.value;
        } else if (this instanceof If choice) {
            return choice.condition;
        } else if (this instanceof Bind bind) {
            return bind.source;
        }
        return this instanceof Call call ? call.call : null;
    }

    /** Goes on only if the condition is true. */
    record Guard(Expr condition) implements Command {}

    /** Gives a register this value, or tests that it has it if it has one. */
    record Assign(int register, Expr value) implements Command {}

    /** Likewise with each element of a set. */
    record Pick(int register, Expr set) implements Command {}

    /** Gives a register this value, whether or not it has one. */
    record Store(int register, Expr value) implements Command {}

    /** Runs the body any number of times. The body must see to it that this ends. */
    record Repeat(Command body) implements Command {
        @Override
        public List<Command> parts() {
            return List.of(body);
        }
    }

    /** One after the other. */
    record Sequence(List<Command> parts) implements Command {}

    /** One or the other. */
    record Choice(List<Command> parts) implements Command {}

    record If(Expr condition, Command then, Command otherwise) implements Command {
        @Override
        public List<Command> parts() {
            return List.of(then, otherwise);
        }
    }

    /** The body has the registers of a bank to itself. */
    record InBank(int bank, Command body) implements Command {}

    /** The binder is EXISTS for any element, FOR_ALL for one after the other, or LET. */
    record Bind(Binder binder, Variable variable, Expr source, Command body) implements Command {
        @Override
        public List<Command> parts() {
            return List.of(body);
        }
    }

    /** Runs the command that a recursive function stands for. The supplier has it once the whole command is built. */
    record Call(Expr.Apply call, List<Variable> parameters, Supplier<Command> body) implements Command {}

    /** Labels the steps of the body, unless a label further in does. */
    record Label(Expr.Named name, Command body) implements Command {}
}
