package weft.recover.tla.pasted.nesting;

import java.util.List;
import java.util.stream.Stream;
import weft.recover.tla.pasted.row.Indents;
import weft.recover.tla.pasted.row.Token;

/** What the column of an operator that starts a row says about the lists that are open there. */
final class BulletColumns {
    /** The latest bullet of a list. One within a row has drifted with the width of the letters before it. */
    record Mark(Token bullet, boolean startsRow) {
        int drift() {
            return startsRow ? 0 : DRIFT;
        }
    }

    private static final int DRIFT = 3;

    private final Token token;
    private final Indents indentation;

    /** Of the lists that the operator could continue. */
    private final List<Mark> rivals;

    BulletColumns(Token token, Indents indentation, List<Mark> rivals) {
        this.token = token;
        this.indentation = indentation;
        this.rivals = rivals;
    }

    private boolean isOnPage(Mark list) {
        return list.bullet.row.page == token.row.page;
    }

    /** How far the operator stands to the right of a list's bullets. */
    private int offset(Mark list) {
        return token.column - list.bullet.column;
    }

    private boolean isUnder(Mark list) {
        return isOnPage(list) && Math.abs(offset(list)) <= list.drift();
    }

    /** Whether it may be the next bullet of a list. */
    boolean continues(Mark list) {
        Stream<Mark> others = rivals.stream().filter(rival -> !rival.equals(list));
        int distance = Math.abs(offset(list));
        return switch (indentation) {
            case LOST -> true;
            case ROUGH ->
                (list.startsRow || token.column > list.bullet.row.indent)
                        && others.allMatch(rival -> Math.abs(offset(rival)) > distance);
            case KEPT ->
                isOnPage(list)
                        ? isUnder(list)
                                && others.noneMatch(rival -> isUnder(rival) && Math.abs(offset(rival)) < distance - 1)
                        : others.noneMatch(rival -> isOnPage(rival) && offset(rival) >= -rival.drift());
        };
    }

    /** Whether it may be the next bullet although it is under none: the more letters stand before a bullet, the further it drifts. */
    boolean mayHaveDrifted(Mark list) {
        return indentation == Indents.KEPT
                && isOnPage(list)
                && offset(list) > 0
                && 3 * offset(list) <= 2 * (list.bullet.column - list.bullet.row.indent)
                && rivals.stream().noneMatch(this::isUnder);
    }

    /** Whether it may go on with the latest item of a list. */
    boolean isWithin(Mark list) {
        return switch (indentation) {
            case LOST -> true;
            case ROUGH -> token.isBullet() || offset(list) > 0;
            case KEPT -> !isOnPage(list) || offset(list) > (token.is(list.bullet.text) ? 1 : list.startsRow ? 0 : -1);
        };
    }

    /** Whether it may end a list, and take all of that for its left operand. */
    boolean ends(Mark list) {
        return switch (indentation) {
            case LOST -> true;
            case ROUGH -> offset(list) <= 0;
            case KEPT -> !isOnPage(list) || offset(list) <= (list.startsRow ? 0 : 1);
        };
    }
}
