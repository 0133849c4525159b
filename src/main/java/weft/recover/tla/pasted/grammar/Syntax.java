package weft.recover.tla.pasted.grammar;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.lang.tla.syntax.OperatorSymbols;
import weft.recover.tla.pasted.row.Token;

/**
 * How far a text has come in the grammar of TLA+. It knows where operands and operators may stand and what is still open, but
 * no precedences and no alignment, so it accepts more than the parser will.
 *
 * @param open the unfinished constructs, the innermost last
 */
public record Syntax(Place place, List<Open> open, Vocabulary scope, Lexeme.Role role, String last) {
    /** What must come next. */
    public enum Place {
        UNIT,
        OPERAND,
        OPERATOR,
        /** A field after a dot, or what follows the exclamation mark after an instance. */
        MEMBER,
        MODULE,
        DEFINITION,
        STATEMENT
    }

    public enum Open {
        EXTENDS,
        CONSTANTS,
        VARIABLES,
        RECURSIVE,
        THEOREM,
        SEQUENT,
        INSTANCE,
        /** The value of an arm of a CASE. This and those before it need nothing to close them. */
        ARM,
        GUARD,
        HEAD,
        PARENTHESIS,
        /** A square bracket that holds nothing but an expression so far, and so needs a subscript. */
        ACTION,
        SQUARE,
        BRACE,
        TUPLE,
        FAIRNESS,
        IF,
        THEN,
        LET,
        BINDER,
        ALGORITHM,
        BLOCK,
        CONDITION,
        NOTHING;

        boolean isLoose() {
            return compareTo(ARM) <= 0;
        }

        public boolean isDeclaration() {
            return compareTo(RECURSIVE) <= 0;
        }
    }

    public static final Syntax START = new Syntax(Place.UNIT, List.of(), Vocabulary.EMPTY, Lexeme.Role.SIGN, "");

    private static final Set<String> PREFIXES = Token.words("~ - [] <> ENABLED UNCHANGED SUBSET UNION DOMAIN");

    /** After these stands a formula, and not a number. */
    private static final Set<String> BEFORE_FORMULA = Token.words(
            "== /\\ \\/ => <=> ~> ~ [] <> ( : , = -> |-> IF THEN ELSE IN CASE ASSUME ASSUMPTION AXIOM THEOREM LEMMA PROVE ENABLED"
                    + " PROPOSITION COROLLARY await when assert if elsif while");

    public Open top() {
        return open.isEmpty() ? Open.NOTHING : open.get(open.size() - 1);
    }

    public boolean isAt(Place other) {
        return place == other;
    }

    public boolean expectsFormula() {
        return BEFORE_FORMULA.contains(last);
    }

    /** Whether the unit may end here. */
    public boolean isComplete() {
        return isAt(Place.UNIT) || (endsOperand() && tight().open.isEmpty());
    }

    public boolean endsOperand() {
        return isAt(Place.OPERATOR) && role != Lexeme.Role.OPERATOR;
    }

    public boolean isInAlgorithm() {
        return open.contains(Open.ALGORITHM);
    }

    /** Whether a definition here would belong to a LET or to an algorithm. */
    public boolean allowsLocalDefinition() {
        Open inner = tight().top();
        return isAt(Place.STATEMENT)
                || (isAt(Place.DEFINITION) && inner == Open.LET)
                || (endsOperand() && (inner == Open.LET || inner == Open.BLOCK || inner == Open.ALGORITHM));
    }

    public boolean allowsDefinition() {
        return isComplete() || isAt(Place.DEFINITION) || allowsLocalDefinition();
    }

    /** With the unit ended. */
    public Syntax closed() {
        return new Syntax(Place.UNIT, List.of(), scope.withoutLocals(), Lexeme.Role.SIGN, "====");
    }

    public Syntax binding(Map<String, Vocabulary.Kind> names) {
        return new Syntax(place, open, scope.with(names, false), role, last);
    }

    Syntax at(Place other) {
        return new Syntax(other, open, scope, role, last);
    }

    Syntax push(Open inner) {
        return within(Stream.concat(open.stream(), Stream.of(inner)).toList());
    }

    Syntax pop() {
        return within(open.subList(0, open.size() - 1));
    }

    private Syntax within(List<Open> other) {
        return new Syntax(place, other, scope, role, last);
    }

    /** Without the innermost constructs that need nothing to close them. */
    Syntax tight() {
        return top().isLoose() ? pop().tight() : this;
    }

    /** Null unless the innermost construct that needs closing is this one. */
    private @Nullable Syntax close(Open inner, Place next) {
        return tight().top() == inner ? tight().pop().at(next) : null;
    }

    private @Nullable Syntax replace(Open inner, Open other) {
        return tight().top() == inner ? tight().pop().push(other).at(Place.OPERAND) : null;
    }

    /** Null if the lexeme cannot stand here. */
    public @Nullable Syntax after(Lexeme lexeme) {
        Syntax next =
                switch (lexeme.role()) {
                    case HEAD ->
                        (isComplete() ? closed() : isAt(Place.OPERATOR) ? tight() : this)
                                .push(Open.HEAD)
                                .at(Place.OPERATOR);
                    case VALUE, OPERATOR -> isAt(Place.OPERATOR) || isAt(Place.UNIT) ? null : at(Place.OPERATOR);
                    case SIGN -> afterSign(lexeme.text());
                };
        if (next == null) {
            return null;
        }
        Vocabulary names = next.scope.with(lexeme.declared(), next.open.contains(Open.LET));
        return new Syntax(next.place, next.open, names, lexeme.role(), lexeme.text());
    }

    private @Nullable Syntax afterSign(String sign) {
        Syntax statement = isInAlgorithm() ? Statements.after(this, sign) : null;
        Syntax unit = isComplete() ? closed().startUnit(sign, last.isEmpty()) : null;
        if (statement != null || unit != null) {
            return statement != null ? statement : unit;
        } else if (sign.equals("RECURSIVE") && allowsLocalDefinition()) {
            return tight().push(Open.RECURSIVE).at(Place.OPERAND);
        } else if (sign.equals("INSTANCE") && (last.equals("==") || last.equals("LOCAL"))) {
            return push(Open.INSTANCE).at(Place.MODULE);
        }
        return isAt(Place.OPERAND) ? beforeOperand(sign) : isAt(Place.OPERATOR) ? afterOperand(sign) : null;
    }

    private @Nullable Syntax startUnit(String keyword, boolean isFirst) {
        return switch (keyword) {
            case "EXTENDS" -> isFirst ? push(Open.EXTENDS).at(Place.MODULE) : null;
            case "CONSTANT", "CONSTANTS" -> push(Open.CONSTANTS).at(Place.OPERAND);
            case "VARIABLE", "VARIABLES" -> push(Open.VARIABLES).at(Place.OPERAND);
            case "RECURSIVE" -> push(Open.RECURSIVE).at(Place.OPERAND);
            case "INSTANCE" -> push(Open.INSTANCE).at(Place.MODULE);
            case "LOCAL" -> at(Place.DEFINITION);
            case "ASSUME", "ASSUMPTION", "AXIOM" -> at(Place.OPERAND);
            case "--algorithm", "--fair algorithm" -> push(Open.ALGORITHM).at(Place.OPERAND);
            default ->
                SmallCapitals.THEOREMS.contains(keyword) ? push(Open.THEOREM).at(Place.OPERAND) : null;
        };
    }

    private @Nullable Syntax beforeOperand(String sign) {
        if (top().isDeclaration()) {
            return null;
        }
        return switch (sign) {
            case "/\\", "\\/" -> expectsFormula() ? this : null;
            case "(" -> push(Open.PARENTHESIS);
            case "[" -> push(last.equals("EXCEPT") ? Open.SQUARE : Open.ACTION);
            case "{" -> push(Open.BRACE);
            case "<<" -> push(Open.TUPLE);
            case "}" -> last.equals("{") ? close(Open.BRACE, Place.OPERATOR) : null;
            case ">>" -> last.equals("<<") ? close(Open.TUPLE, Place.OPERATOR) : null;
            case ")" -> last.equals("(") && isInAlgorithm() ? close(Open.PARENTHESIS, Place.OPERATOR) : null;
            case "IF" -> push(Open.IF);
            case "LET" -> push(Open.LET).at(Place.DEFINITION);
            case "CASE" -> push(Open.GUARD);
            case "OTHER" -> top() == Open.GUARD && last.equals("[]") ? at(Place.OPERATOR) : null;
            case "\\A", "\\E", "\\AA", "\\EE", "CHOOSE", "LAMBDA" -> push(Open.BINDER);
            case "WF_", "SF_" -> push(Open.FAIRNESS);
            case "!" -> top() == Open.SQUARE ? at(Place.OPERATOR) : null;
            case "@" -> open.contains(Open.SQUARE) || isInAlgorithm() ? at(Place.OPERATOR) : null;
            case "ASSUME" -> open.contains(Open.THEOREM) ? push(Open.SEQUENT) : null;
            case "NEW" -> top() == Open.SEQUENT ? this : null;
            default -> PREFIXES.contains(sign) ? this : null;
        };
    }

    private @Nullable Syntax afterOperand(String sign) {
        if (top().isDeclaration() && !sign.matches("[,(]|IN")) {
            return null;
        } else if (role == Lexeme.Role.OPERATOR && !sign.matches("[(,)!]")) {
            return null;
        }
        Open inner = tight().top();
        return switch (sign) {
            case "(" -> arguments();
            case "[" -> push(Open.SQUARE).at(Place.OPERAND);
            case ")" -> close(Open.PARENTHESIS, Place.OPERATOR);
            case "]" -> close(Open.SQUARE, Place.OPERATOR);
            case "]_" -> close(Open.ACTION, Place.OPERAND);
            case "}" -> close(Open.BRACE, Place.OPERATOR);
            case ">>" -> close(Open.TUPLE, Place.OPERATOR);
            case ">>_" -> close(Open.TUPLE, Place.OPERAND);
            case "'" -> this;
            case ".", "!" -> at(Place.MEMBER);
            case "==" -> close(Open.HEAD, Place.OPERAND);
            case "THEN" -> replace(Open.IF, Open.THEN);
            case "ELSE" -> close(Open.THEN, Place.OPERAND);
            case "IN" -> close(Open.LET, Place.OPERAND);
            case "[]" -> top() == Open.ARM ? pop().push(Open.GUARD).at(Place.OPERAND) : null;
            case "->" -> inner == Open.GUARD ? replace(Open.GUARD, Open.ARM) : inSquare();
            case "|->", "EXCEPT" -> inSquare();
            case ":" ->
                inner == Open.BINDER
                        ? close(Open.BINDER, Place.OPERAND)
                        : inner == Open.BRACE ? tight().at(Place.OPERAND) : inSquare();
            case "," -> comma();
            case "WITH", "<-" -> open.contains(Open.INSTANCE) ? at(Place.OPERAND) : null;
            case "PROVE" -> top() == Open.SEQUENT ? pop().at(Place.OPERAND) : null;
            default -> isInfix(sign) ? at(Place.OPERAND) : null;
        };
    }

    public static boolean isInfix(String sign) {
        return sign.equals("-")
                || sign.equals("::")
                || (OperatorSymbols.isOperator(sign) && !PREFIXES.contains(sign) && !sign.matches("'|\\\\[AE]+|\\w+"));
    }

    private @Nullable Syntax arguments() {
        Syntax outer = top() == Open.FAIRNESS ? pop() : role == Lexeme.Role.SIGN ? null : this;
        return outer == null ? null : outer.push(Open.PARENTHESIS).at(Place.OPERAND);
    }

    private @Nullable Syntax inSquare() {
        return replace(tight().top() == Open.ACTION ? Open.ACTION : Open.SQUARE, Open.SQUARE);
    }

    private @Nullable Syntax comma() {
        if (top().isLoose() && top() != Open.ARM && top() != Open.THEOREM) {
            return at(top() == Open.EXTENDS ? Place.MODULE : Place.OPERAND);
        }
        return switch (tight().top()) {
            case NOTHING, IF, THEN, LET, GUARD, HEAD -> null;
            default -> tight().at(Place.OPERAND);
        };
    }
}
