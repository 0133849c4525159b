package weft.lang.mcf;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import weft.core.Modal;
import weft.core.Modal.Regular;
import weft.lang.mcf.McfParser.*;
import weft.source.Problem;
import weft.source.Refusal;
import weft.source.Source;
import weft.source.Span;

/** Turns the text of a formula into the core's form. The first error is thrown as a refusal. */
public final class Mcf {
    private final Source source;

    /** For each fixpoint in scope, whether it stands under an even number of negations. */
    private final Map<String, Boolean> fixpoints = new HashMap<>();

    private boolean isPositive = true;

    private Mcf(Source source) {
        this.source = source;
    }

    /** The names of the actions tell a name with a dot in it from a sequence. */
    public static Modal read(Source source, Set<String> actions) {
        return new Mcf(source).state(Parsing.file(source, actions).state());
    }

    private Span span(ParserRuleContext tree) {
        return new Span(source, tree.getStart().getStartIndex(), tree.getStop().getStopIndex() + 1);
    }

    private Refusal error(ParserRuleContext tree, String message) {
        return Problem.error(span(tree), message).refusal();
    }

    private <T> Modal negated(Function<T, Modal> reader, T tree) {
        isPositive = !isPositive;
        Modal operand = reader.apply(tree);
        isPositive = !isPositive;
        return new Modal.Not(operand);
    }

    private <T> Modal binary(Token operator, Function<T, Modal> reader, List<T> operands) {
        Modal left = operator.getText().equals("=>") ? negated(reader, operands.get(0)) : reader.apply(operands.get(0));
        return new Modal.Junction(operator.getText().equals("&&"), left, reader.apply(operands.get(1)));
    }

    private Modal quantified(QuantifierContext tree, Modal body) {
        Modal whole = body;
        for (int i = tree.variables().size() - 1; i >= 0; i--) {
            VariablesContext group = tree.variables(i);
            for (int j = group.names.size() - 1; j >= 0; j--) {
                whole = new Modal.Quantifier(
                        tree.kind.getText().equals("forall"),
                        group.names.get(j).getText(),
                        group.sort().getText(),
                        whole,
                        span(group));
            }
        }
        return whole;
    }

    private Modal state(StateContext tree) {
        if (tree instanceof StateConstantContext each) {
            return new Modal.Constant(each.value.getText().equals("true"));
        } else if (tree instanceof StateConditionContext each) {
            return condition(each.condition());
        } else if (tree instanceof StateGroupContext each) {
            return state(each.state());
        } else if (tree instanceof StateNotContext each) {
            return negated(this::state, each.state());
        } else if (tree instanceof ModalityContext each) {
            return new Modal.Modality(each.box != null, regular(each.steps()), state(each.state()), span(tree));
        } else if (tree instanceof StateBinaryContext each) {
            return binary(each.operator, this::state, each.state());
        } else if (tree instanceof StateQuantifiedContext each) {
            return quantified(each.quantifier(), state(each.state()));
        } else if (tree instanceof FixpointContext each) {
            String name = each.NAME().getText();
            Boolean outer = fixpoints.put(name, isPositive);
            Modal body = state(each.state());
            fixpoints.compute(name, (key, inner) -> outer);
            return new Modal.Fixpoint(each.kind.getText().equals("mu"), name, body);
        }
        String name = tree.getText();
        Boolean sign = fixpoints.get(name);
        if (sign == null) {
            throw Problem.error(span(tree), name + " is not the variable of a fixpoint")
                    .note("for an action, write <" + name + ">true or [" + name + "]false")
                    .refusal();
        }
        if (sign != isPositive) {
            throw error(tree, name + " stands under an odd number of negations, so its fixpoint need not exist");
        }
        return new Modal.Variable(name, span(tree));
    }

    private Regular regular(StepsContext tree) {
        if (tree instanceof StepGroupContext each) {
            return regular(each.steps());
        } else if (tree instanceof RepeatContext each) {
            return new Regular.Repeat(
                    regular(each.steps()), each.times.getText().equals("+"));
        } else if (tree instanceof SequenceContext each) {
            return new Regular.Sequence(regular(each.steps(0)), regular(each.steps(1)));
        } else if (tree instanceof ChoiceContext each) {
            return new Regular.Choice(regular(each.steps(0)), regular(each.steps(1)));
        }
        return new Regular.Step(actions(tree));
    }

    private Modal actions(StepsContext tree) {
        if (tree instanceof StepConstantContext each) {
            return new Modal.Constant(each.value.getText().equals("true"));
        } else if (tree instanceof StepConditionContext each) {
            return condition(each.condition());
        } else if (tree instanceof ActionContext each) {
            return new Modal.Action(
                    each.NAME().getText(),
                    each.datum().stream().map(datum -> span(datum).text()).toList(),
                    span(tree));
        } else if (tree instanceof LabelContext) {
            String quoted = span(tree).text();
            return new Modal.Label(quoted.substring(1, quoted.length() - 1).replaceAll("\\\\(.)", "$1"), span(tree));
        } else if (tree instanceof StepGroupContext each) {
            return actions(each.steps());
        } else if (tree instanceof StepNotContext each) {
            return new Modal.Not(actions(each.steps()));
        } else if (tree instanceof StepBinaryContext each) {
            return binary(each.operator, this::actions, each.steps());
        } else if (tree instanceof StepQuantifiedContext each) {
            return quantified(each.quantifier(), actions(each.steps()));
        }
        throw error(tree, "this is a set of sequences, and !, &&, ||, => and quantifiers take single actions here");
    }

    private Modal condition(ConditionContext tree) {
        if (tree instanceof ConditionGroupContext each) {
            return condition(each.condition());
        } else if (tree instanceof ConditionNotContext each) {
            return new Modal.Not(condition(each.condition()));
        } else if (tree instanceof ConditionBinaryContext each) {
            return binary(each.operator, this::condition, each.condition());
        }
        ComparisonContext each = (ComparisonContext) tree;
        return each.operator == null
                ? new Modal.Comparison("", span(tree).text(), "", span(tree))
                : new Modal.Comparison(
                        each.operator.getText(),
                        span(each.operand(0)).text(),
                        span(each.operand(1)).text(),
                        span(tree));
    }
}
