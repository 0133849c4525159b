package weft.peers.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.concurrent.DeepStack;
import weft.testing.Peers;

/**
 * Where TLC gives an expression a value, weft must give the same. The property {@code weft.community} adds the community
 * modules, which TLC must then have: weft's own, or those in the folder that it names.
 * {@code weft.outcomes} names a file for all outcomes.
 */
class RandomExpressionsTest {
    private static final int AT_ONCE = 1500;
    private static final int MOST_SHRUNK = 30;

    private enum Agreement {
        SAME_VALUE,
        BOTH_REFUSE,
        /** TLA+ defines much that TLC cannot evaluate, such as large integers. */
        ONLY_TLC_REFUSES,
        /** TLC may never look at a part that has no value, or go by how it holds a value where TLA+ says nothing. */
        ONLY_WEFT_REFUSES,
        DIFFERENT_VALUES
    }

    private record Comparison(Expression expression, Agreement agreement, String weft, String tlc) {
        @Override
        public String toString() {
            return agreement + "\t" + expression + "\t" + weft + "\t" + tlc.replaceAll("\\s+", " ");
        }
    }

    private final Optional<Path> community =
            Optional.ofNullable(System.getProperty("weft.community")).map(Path::of);

    @Test
    void weftGivesTheValuesOfTlc(@TempDir Path folder) throws IOException {
        List<Form> forms = new ArrayList<>(Form.read("standard.txt"));
        community.ifPresent(present -> forms.addAll(Form.read("community.txt")));
        check(forms, forms, folder);
    }

    @Test
    void weftKeepsLazyWhatTlcDoes(@TempDir Path folder) throws IOException {
        List<Form> lazy = Form.read("lazy.txt");
        check(
                lazy,
                Stream.concat(lazy.stream(), Form.read("standard.txt").stream()).toList(),
                folder);
    }

    private void check(List<Form> outermost, List<Form> forms, Path folder) throws IOException {
        Peers.require("tlc");
        Map<String, Expression> distinct = new LinkedHashMap<>();
        Peers.seeds(40)
                .mapToObj(seed -> RandomExpressions.of(outermost, forms, seed))
                .forEach(each -> distinct.put(each.toString(), each));

        List<Comparison> all = compare(List.copyOf(distinct.values()), folder);

        Map<Agreement, Integer> counts = new TreeMap<>();
        all.forEach(each -> counts.merge(each.agreement, 1, Integer::sum));
        if (System.getProperty("weft.outcomes") != null) {
            Files.write(
                    Path.of(System.getProperty("weft.outcomes")),
                    all.stream().map(Comparison::toString).toList());
        }
        assertThat(shrunk(differences(all).stream().limit(MOST_SHRUNK).toList(), folder))
                .as("%s", counts)
                .isEmpty();
        assertThat(counts.get(Agreement.SAME_VALUE)).as("%s", counts).isGreaterThan(all.size() / 2);
        assertThat(counts.getOrDefault(Agreement.ONLY_WEFT_REFUSES, 0))
                .as("%s", counts)
                .isLessThanOrEqualTo(all.size() / 100);
    }

    /** The shortest first. */
    private static List<Comparison> differences(List<Comparison> all) {
        return all.stream()
                .filter(each -> each.agreement == Agreement.DIFFERENT_VALUES)
                .sorted(Comparator.comparingInt(
                        each -> each.expression.toString().length()))
                .toList();
    }

    /** Shrinks all differences side by side, as TLC is slow to start. */
    private List<Comparison> shrunk(List<Comparison> differences, Path folder) throws IOException {
        List<Comparison> smaller = differences(compare(
                differences.stream()
                        .flatMap(each -> each.expression.smaller())
                        .distinct()
                        .toList(),
                folder));
        List<Comparison> next = differences.stream()
                .map(each -> {
                    List<Expression> own = each.expression.smaller().toList();
                    return smaller.stream()
                            .filter(other -> own.contains(other.expression))
                            .findFirst()
                            .orElse(each);
                })
                .distinct()
                .toList();
        return smaller.isEmpty() ? next : shrunk(next, folder);
    }

    private List<Comparison> compare(List<Expression> expressions, Path folder) throws IOException {
        List<Comparison> all = new ArrayList<>();
        for (int from = 0; from < expressions.size(); from += AT_ONCE) {
            List<Expression> batch = expressions.subList(from, Math.min(from + AT_ONCE, expressions.size()));
            all.addAll(DeepStack.call(() -> compare(new Evaluators(folder, community), batch)));
        }
        return all;
    }

    private static List<Comparison> compare(Evaluators evaluators, List<Expression> batch) throws IOException {
        Map<Expression, Evaluators.Outcome> own = new LinkedHashMap<>();
        batch.forEach(each -> own.put(each, evaluators.weft(each.toString())));
        own.values().removeIf(Evaluators.Outcome::isCostly);
        Iterator<Optional<String>> printed = evaluators
                .tlc(own.keySet().stream().map(Expression::toString).toList())
                .iterator();
        List<Comparison> all = new ArrayList<>();
        own.forEach((expression, outcome) -> all.add(compare(evaluators, expression, outcome, printed.next())));
        return all;
    }

    private static Comparison compare(
            Evaluators evaluators, Expression expression, Evaluators.Outcome own, Optional<String> printed) {
        Agreement agreement;
        if (printed.isEmpty()) {
            agreement = own.isValue() ? Agreement.ONLY_TLC_REFUSES : Agreement.BOTH_REFUSE;
        } else if (!own.isValue()) {
            agreement = Agreement.ONLY_WEFT_REFUSES;
        } else {
            // TLC has several ways to print one value, such as 1..2 and {1, 2}.
            boolean isSame = own.text().equals(printed.get())
                    || own.equals(evaluators.weft(printed.get().replace("[]", "<<>>")));
            agreement = isSame ? Agreement.SAME_VALUE : Agreement.DIFFERENT_VALUES;
        }
        return new Comparison(expression, agreement, own.text(), printed.orElse(""));
    }
}
