package weft.peers.values;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;

/** Makes a seeded random expression. It is well typed, but for an occasional part. */
final class RandomExpressions {
    private static final int ONE_ILL_TYPED_IN = 60;

    private record Name(String text, String type) {}

    private final List<Form> forms;
    private final SplittableRandom random;
    private int binders;

    /** TLC's text for a set or a record depends on how it was built, so none may stray into a string. */
    private boolean isInString;

    private RandomExpressions(List<Form> forms, long seed) {
        this.forms = forms;
        this.random = new SplittableRandom(seed);
    }

    /** Each of the outermost forms is as likely as any other. */
    static Expression of(List<Form> outermost, List<Form> forms, long seed) {
        RandomExpressions generator = new RandomExpressions(forms, seed);
        Form form = generator.pick(outermost.stream()
                .filter(each -> !each.type().matches("[LHZ].*") && each.text().contains("«"))
                .toList());
        return generator.fill(form, new HashMap<>(), 1 + generator.random.nextInt(3), List.of());
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String type(int depth) {
        String head = pick(List.of((depth == 0 ? "IIIBTM" : "IIIIIIBTTMMSSQQFRPG").split("", 0)));
        return "FRP".contains(head)
                ? head + type(depth - 1) + type(depth - 1)
                : "SQG".contains(head) ? head + type(depth - 1) : head;
    }

    private Expression expression(String type, int depth, List<Name> names) {
        List<Name> fitting =
                names.stream().filter(name -> name.type.equals(type)).toList();
        if (!fitting.isEmpty() && random.nextInt(3) < (depth <= 0 ? 2 : 1)) {
            return new Expression(type, pick(fitting).text, List.of());
        }
        boolean isLiteral = depth <= 0 || random.nextInt(4) == 0;
        while (true) {
            Form form = pick(forms);
            Map<Character, String> letters = new HashMap<>();
            if (form.fits(type, letters) && (!isLiteral || form.isLiteral())) {
                return fill(form, letters, depth, names);
            }
        }
    }

    private Expression fill(Form form, Map<Character, String> letters, int depth, List<Name> names) {
        int number = binders++;
        boolean wasInString = isInString;
        isInString |= form.type().equals("W");
        List<Expression> parts = new ArrayList<>();
        for (MatchResult part : Form.PART.matcher(form.text()).results().toList()) {
            List<String> words = List.of(part.group(1).split(" ", 0));
            List<Name> inner = new ArrayList<>(names);
            for (String bound : words.subList(1, words.size())) {
                inner.add(new Name("v" + bound.charAt(0) + number, instance(bound.substring(2), letters)));
            }
            String type =
                    !isInString && random.nextInt(ONE_ILL_TYPED_IN) == 0 ? type(1) : instance(words.get(0), letters);
            parts.add(expression(type, depth - 1, inner));
        }
        isInString = wasInString;
        return new Expression(
                instance(form.type(), letters), form.text().replaceAll("\\?(\\w)", "v$1" + number), parts);
    }

    private String instance(String pattern, Map<Character, String> letters) {
        return pattern.chars()
                .mapToObj(letter -> Character.isLowerCase(letter)
                        ? letters.computeIfAbsent((char) letter, key -> type(random.nextInt(8) == 0 ? 2 : 1))
                        : Character.toString(letter))
                .collect(Collectors.joining());
    }
}
