package weft.next;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.factory.primitive.IntLists;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import weft.label.Labels;
import weft.source.Site;

/**
 * Tells which sites take part in each transition of a system.
 *
 * @param marked the system to search. The steps of its {@linkplain TransitionSystem#recoded recoded space} have marks for labels,
 *     and are otherwise the same. Where a label tells its sites, it is its own mark.
 * @param label the label that a mark stands for
 * @param sitesOf the numbers of a mark's sites, each once
 */
public record Attribution(
        List<Site> sites, TransitionSystem marked, IntUnaryOperator label, IntFunction<IntList> sitesOf) {
    /** A site for each name of an action. For one thread. */
    static Attribution byNames(TransitionSystem system) {
        Labelling labelling = system.labelling();
        List<String> names = labelling.actions().stream().sorted().toList();
        IntObjectHashMap<IntList> known = new IntObjectHashMap<>();
        IntFunction<IntList> find = label -> {
            String text = label == TransitionSystem.HIDDEN ? "tau" : labelling.label(label);
            return IntLists.immutable.ofAll(
                    Labels.names(List.of(text)).stream().mapToInt(name -> Collections.binarySearch(names, name)));
        };
        return new Attribution(
                names.stream().map(name -> new Site(name, null, false)).toList(),
                system,
                IntUnaryOperator.identity(),
                label -> known.getIfAbsentPutWithKey(label, find::apply));
    }
}
