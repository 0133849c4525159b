package weft.recover.tla.pasted.nesting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import weft.recover.tla.pasted.nesting.OpenConstruct.Kind;
import weft.recover.tla.pasted.row.Indents;
import weft.recover.tla.pasted.row.Token;

/**
 * Finds the ways to nest the lists of {@code /\} and {@code \/} in a definition whose indentation is lost. A bullet at the
 * start of a row may continue any open list of its kind. Most ways fail: an IF needs its ELSE, a bound name must stay in its
 * scope, and all branches of an action give values to the same variables, once each.
 */
public final class JunctionLists {
    private static final int MOST_READINGS = 2_000;
    private static final int MOST_MOVES = 2_000_000;

    /** Where a row starts: under a bullet, or to the right of one. */
    public record Anchor(Token bullet, boolean isAligned) {}

    /**
     * One way to nest the lists.
     *
     * @param choices the rows that had more than one list to go to
     * @param assigned the variables that the definition gives values
     */
    public record Reading(
            Map<Token, Anchor> anchors, List<Token> choices, boolean fitsIndentation, Set<String> assigned) {}

    /**
     * What the rest of the module says.
     *
     * @param leadingInfixes those of {@code /\} and {@code \/} that its writer puts at the start of a line outside any list
     */
    public record Context(AssignedVariables assignments, Indents indentation, Set<String> leadingInfixes) {}

    private record State(@Nullable OpenConstruct top, Set<String> assigned, int infixes, boolean fits) {
        State at(@Nullable OpenConstruct frame) {
            return new State(frame, assigned, infixes, fits);
        }

        State after(int infixesUsed, boolean stillFits) {
            return new State(top, assigned, infixes - infixesUsed, fits && stillFits);
        }
    }

    private final List<Token> tokens;
    private final Context context;
    private final boolean checksFrames;
    private final boolean assignsOnce;
    private final Indents indentation;
    private final boolean needsFit;
    private final Map<Token, Anchor> anchors = new HashMap<>();
    private final Deque<Token> choices = new ArrayDeque<>();
    private final List<Reading> readings = new ArrayList<>();
    private int wanted = MOST_READINGS;
    private int moves;

    private JunctionLists(List<Token> tokens, Context context, boolean checksFrames, boolean needsFit) {
        this.tokens = tokens;
        this.context = context;
        this.indentation = context.indentation;
        this.checksFrames = checksFrames;
        this.needsFit = needsFit;
        IntPredicate hidesBranch = i -> tokens.get(i).is("CASE")
                || (tokens.get(i).is("\\/") && !Token.startsRow(tokens, i) && Token.followsOperand(tokens, i));
        this.assignsOnce = checksFrames && IntStream.range(1, tokens.size()).noneMatch(hidesBranch);
    }

    /** The readings that were found, and whether the search ended before it met a limit. */
    public record Found(List<Reading> readings, boolean areAll) {
        boolean isNothing() {
            return readings.isEmpty() && areAll;
        }

        Found and(Found other) {
            return new Found(
                    Stream.concat(readings.stream(), other.readings.stream()).toList(), areAll && other.areAll);
        }
    }

    /** The readings that take the fewest bullets for infix operators. */
    public static Found of(List<Token> tokens, Context context, boolean needsFit) {
        Found lax = new Found(List.of(), true);
        for (int infixes : List.of(0, 1, 2, tokens.size())) {
            Found strict = new JunctionLists(tokens, context, true, needsFit).search(infixes);
            if (!strict.isNothing()) {
                // What is assigned is only a guess, too weak to make an operator of what looks like a bullet.
                return context.indentation == Indents.ROUGH ? strict : strict.and(lax);
            } else if (lax.isNothing()) {
                lax = new JunctionLists(tokens, context, false, needsFit).search(infixes);
            }
        }
        return lax;
    }

    private Found search(int infixes) {
        from(0, new State(null, Set.of(), infixes, true));
        return new Found(readings, readings.size() < MOST_READINGS && moves <= MOST_MOVES);
    }

    /** The anchors of some reading, whatever it means. */
    static Map<Token, Anchor> any(List<Token> tokens) {
        JunctionLists search =
                new JunctionLists(tokens, new Context(new AssignedVariables(), Indents.LOST, Set.of()), false, false);
        search.wanted = 1;
        return search.search(tokens.size()).readings.stream()
                .findFirst()
                .map(Reading::anchors)
                .orElse(Map.of());
    }

    private Token opener(OpenConstruct frame) {
        return tokens.get(frame.opener());
    }

    private void from(int start, @Nullable State first) {
        State state = first;
        for (int i = start;
                state != null && (state.fits || !needsFit) && readings.size() < wanted && moves++ < MOST_MOVES;
                i++) {
            if (i == tokens.size()) {
                State end = close(state, frame -> false);
                if (end != null) {
                    readings.add(new Reading(Map.copyOf(anchors), List.copyOf(choices), end.fits, end.assigned));
                }
                return;
            }
            Token token = tokens.get(i);
            boolean continues = Token.startsRow(tokens, i) && Token.followsOperand(tokens, i);
            if (continues && token.isConnective()) {
                branch(i, state);
                return;
            }
            state = close(state, i);
            if (state != null) {
                anchorInside(i, state);
                state = open(state, i);
            }
        }
    }

    private void anchorInside(int index, State state) {
        OpenConstruct list = OpenConstruct.innermostList(state.top);
        if (list == null || !Token.startsRow(tokens, index)) {
            anchors.remove(tokens.get(index));
        } else {
            anchors.put(tokens.get(index), new Anchor(opener(list), false));
        }
    }

    /** Tries a connective that starts a row as the next bullet of a list, as an operator after a list, and as one within an item. */
    private void branch(int index, State state) {
        Token token = tokens.get(index);
        Map<OpenConstruct, State> own = new LinkedHashMap<>();
        Map<OpenConstruct, State> others = new LinkedHashMap<>();
        for (State inner = state;
                inner != null && inner.top != null && inner.top.isLoose() && !isNeeded(inner.top, index);
                inner = pop(inner)) {
            if (inner.top.kind() == Kind.LIST && (indentation == Indents.KEPT || !isTransparent(inner.top, index))) {
                (opener(inner.top).is(token.text) ? own : others).put(inner.top, inner);
            }
        }
        BulletColumns columns = new BulletColumns(
                token, indentation, own.keySet().stream().map(this::mark).toList());
        boolean isBullet = own.keySet().stream().anyMatch(list -> !needsFit || columns.continues(mark(list)));
        boolean isChoice = isBullet ? own.size() > 1 : !others.isEmpty();
        boolean isExcused = !isChoice && indentation == Indents.ROUGH;
        if (isChoice) {
            choices.addLast(token);
        }
        own.forEach((list, inner) -> {
            anchors.put(token, new Anchor(opener(list), true));
            State next = nextItem(inner, list, index);
            boolean fits = columns.continues(mark(list)) || columns.mayHaveDrifted(mark(list));
            from(index + 1, next == null ? null : next.after(0, isExcused || fits));
        });
        int cost = isBullet ? (isOpenEnded(state, index) ? 0 : 1) : isListed(index) ? 1 : 0;
        if (cost <= state.infixes) {
            (isBullet ? Map.<OpenConstruct, State>of() : others).forEach((list, inner) -> {
                anchors.put(token, new Anchor(opener(list), true));
                State next = pop(inner);
                from(
                        index + 1,
                        next == null
                                ? null
                                : next.after(cost, columns.ends(mark(list)) && isWithin(columns, list.outer())));
            });
            anchorInside(index, state);
            boolean fits = isWithin(columns, state.top) && !mayBeCommentedOut(state, index);
            from(index + 1, state.after(cost, isExcused || fits));
        }
        if (isChoice) {
            choices.removeLast();
        }
    }

    /** A comment shifts a bullet to the right. As an operator there, it would mean no more than the list's next bullet. */
    private boolean mayBeCommentedOut(State state, int index) {
        OpenConstruct top = state.top;
        return indentation == Indents.KEPT
                && top != null
                && top.kind() == Kind.LIST
                && opener(top).is(tokens.get(index).text)
                && !isOpenEnded(state, index);
    }

    private BulletColumns.Mark mark(OpenConstruct list) {
        return new BulletColumns.Mark(tokens.get(list.mark()), Token.startsRow(tokens, list.mark()));
    }

    private boolean isWithin(BulletColumns columns, @Nullable OpenConstruct frame) {
        OpenConstruct list = OpenConstruct.innermostList(frame);
        return list == null || columns.isWithin(mark(list));
    }

    /** Whether bullets of a token's kind have continued a list before it, which makes it unlikely to be an operator. */
    private boolean isListed(int index) {
        return indentation != Indents.KEPT
                && tokens.subList(0, index).stream()
                        .anyMatch(other ->
                                other.is(tokens.get(index).text) && anchors.containsValue(new Anchor(other, true)));
    }

    /** Whether writers, or this one, do continue such an item with an operator on the next line. */
    private boolean isOpenEnded(State state, int index) {
        OpenConstruct list = Objects.requireNonNull(OpenConstruct.innermostList(state.top));
        int depth = 0;
        for (Token token : tokens.subList(list.mark() + 1, index)) {
            depth += token.nesting();
            if (depth == 0 && token.text.matches("=>|<=>|ELSE|CASE")) {
                return indentation != Indents.ROUGH;
            }
        }
        return indentation == Indents.LOST
                && (tokens.get(index - 1).is("'") || context.leadingInfixes.contains(tokens.get(index).text));
    }

    /** Whether the frame must stay open here, for the sake of a name that it binds. */
    private boolean isNeeded(OpenConstruct frame, int index) {
        return frame.kind() == Kind.SCOPE && BoundNames.areUsed(tokens, frame.opener(), index);
    }

    /** Whether it makes no difference to continue this list or the one around it. */
    private boolean isTransparent(OpenConstruct list, int index) {
        for (OpenConstruct inner = list; inner.outer() != null; inner = inner.outer()) {
            Token before = tokens.get(inner.opener() - 1);
            OpenConstruct outer = inner.outer();
            if (outer.kind() == Kind.LIST) {
                return before.is(opener(list).text) && opener(outer).is(before.text);
            }
            if (outer.kind() != Kind.SCOPE
                    || !opener(outer).text.matches(opener(list).is("/\\") ? "LET|\\\\E" : "LET|\\\\A")
                    || isNeeded(outer, index)
                    || !(before.is(":") || before.is("IN"))) {
                return false;
            }
        }
        return false;
    }

    /** Null if the branch that ends here assigns other variables than the first one did. */
    private @Nullable State pop(State state) {
        OpenConstruct frame = Objects.requireNonNull(state.top);
        return checksFrames && frame.expected() != null && !frame.expected().equals(state.assigned)
                ? null
                : state.at(frame.outer());
    }

    private @Nullable State nextItem(State state, OpenConstruct list, int index) {
        boolean branches = opener(list).is("\\/");
        OpenConstruct next = new OpenConstruct(
                Kind.LIST, list.opener(), list.outer(), list.before(), branches ? state.assigned : null, index);
        return pop(state) == null
                ? null
                : new State(next, branches ? list.before() : state.assigned, state.infixes, state.fits);
    }

    private @Nullable State close(State state, Predicate<OpenConstruct> stopsAt) {
        State rest = state;
        while (rest != null && rest.top != null && !stopsAt.test(rest.top)) {
            rest = pop(rest);
        }
        return rest;
    }

    /** Ends the constructs that a token cannot be a part of. */
    private @Nullable State close(State state, int index) {
        Token token = tokens.get(index);
        if (token.partsStatement()) {
            return state.at(null);
        }
        boolean endsLoose = token.nesting() < 0
                || token.text.matches("THEN|ELSE|IN|[,:]|\\|->")
                || (token.is("[]") && Token.followsOperand(tokens, index))
                || (Token.startsRow(tokens, index) && (token.row.startsDefinition || token.row.definesAt(0)));
        return endsLoose ? close(state, frame -> !frame.isLoose()) : state;
    }

    private @Nullable State open(State state, int index) {
        Token token = tokens.get(index);
        OpenConstruct top = state.top;
        Kind on = top == null ? null : top.kind();
        Kind opened = token.nesting() > 0
                ? Kind.BRACKET
                : token.is("IF") ? Kind.IF : token.is("LET") ? Kind.LET : token.isQuantifier() ? Kind.HEADER : null;
        if (opened != null || (token.isBullet() && !Token.followsOperand(tokens, index))) {
            return state.at(
                    new OpenConstruct(opened != null ? opened : Kind.LIST, index, top, state.assigned, null, index));
        } else if (top == null) {
            return assign(state, index);
        } else if (token.is("ELSE") && on == Kind.THEN) {
            return new State(top.as(Kind.ELSE, state.assigned), top.before(), state.infixes, state.fits);
        } else if (token.is("THEN") && on == Kind.IF) {
            return state.at(new OpenConstruct(Kind.THEN, top.opener(), top.outer(), state.assigned, null, -1));
        } else if ((token.is(":") && on == Kind.HEADER) || (token.is("IN") && on == Kind.LET)) {
            return state.at(top.as(Kind.SCOPE, null));
        } else if (token.is("ELSE") || token.is("THEN")) {
            return checksFrames ? null : state;
        }
        return token.nesting() < 0 && on == Kind.BRACKET ? state.at(top.outer()) : assign(state, index);
    }

    private @Nullable State assign(State state, int index) {
        Set<String> more = context.assignments.at(tokens, index);
        if (more.isEmpty()) {
            return state;
        } else if (assignsOnce
                && context.assignments.isEquation(tokens, index)
                && !Collections.disjoint(more, state.assigned)) {
            return null;
        }
        Set<String> all = new HashSet<>(state.assigned);
        all.addAll(more);
        return new State(state.top, all, state.infixes, state.fits);
    }
}
