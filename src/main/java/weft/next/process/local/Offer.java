package weft.next.process.local;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.api.list.primitive.IntList;
import weft.core.Sort;
import weft.eval.narrow.Goal;

/**
 * A step that a process is willing to take. The variables of its sums are still unknowns, so one offer stands for all
 * their values that satisfy the conditions.
 *
 * @param isClosed whether it is known to have no unknowns, no conditions and nothing left to evaluate in its data
 * @param sites those of the {@link Summands} that it comes from
 */
@SuppressWarnings("ArrayRecordComponent") // Offers are never compared.
public record Offer(
        int action, int[] data, List<Goal> conditions, Continuation continuation, boolean isClosed, IntList sites) {

    /** The same offer under another name. */
    Offer with(int otherAction) {
        return new Offer(otherAction, data, conditions, continuation, isClosed, sites);
    }

    /** The goals for two lists of data to match. */
    public static List<Goal> matching(int[] data, int[] other, List<Sort> sorts) {
        List<Goal> goals = new ArrayList<>();
        for (int i = 0; i < data.length; i++) {
            goals.add(new Goal.Relates(Goal.Relation.MATCHING, data[i], other[i], sorts.get(i)));
        }
        return goals;
    }
}
