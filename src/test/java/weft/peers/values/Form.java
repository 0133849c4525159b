package weft.peers.values;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import weft.source.Source;

/**
 * A way to write an expression of a type. Types are in prefix notation: Integer, Boolean, Model value, a string that is
 * written out (T) or computed (W); Set, seQuence, baG, a set that may be infinite (L), a Huge set, and a function on
 * integers that may be infinite (Z), of one type; Function, Record and Pair of two. A small letter stands for any type. In the text, «a x:b» is a part of type a, in
 * which the name ?x is bound to a value of type b.
 */
record Form(String type, String text) {
    static final Pattern PART = Pattern.compile("«(.*?)»");

    static List<Form> read(String file) {
        return Source.resource(Form.class, file, file)
                .text()
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", 2))
                .map(halves -> new Form(halves[0], halves[1]))
                .toList();
    }

    /** Whether the form can have this type. The map then says what its small letters stand for. */
    boolean fits(String wanted, Map<Character, String> letters) {
        int at = 0;
        for (int i = 0; i < type.length(); i++) {
            char letter = type.charAt(i);
            boolean isVariable = Character.isLowerCase(letter);
            String piece = wanted.substring(at, isVariable ? endOfType(wanted, at) : at + 1);
            String expected = isVariable ? letters.computeIfAbsent(letter, key -> piece) : String.valueOf(letter);
            // TLC orders computed strings by when it made them, and cannot print or compare every lazy value.
            if (!piece.equals(expected) || (isVariable && piece.matches("[WLHZ].*"))) {
                return false;
            }
            at += piece.length();
        }
        return true;
    }

    private static int endOfType(String type, int from) {
        char head = type.charAt(from);
        return "FRP".indexOf(head) >= 0
                ? endOfType(type, endOfType(type, from + 1))
                : "SQGLHZ".indexOf(head) >= 0 ? endOfType(type, from + 1) : from + 1;
    }

    /** Whether each part has a smaller type than the whole, so that such forms alone come to an end. */
    boolean isLiteral() {
        return text.equals("«Sa»")
                || text.equals("[?x \\in Int |-> «a x:I»]")
                || type.equals("HI")
                || (!text.contains("?")
                        && PART.matcher(text)
                                .results()
                                .allMatch(part -> part.group(1).matches("[a-z]")
                                        && type.length() > 1
                                        && type.contains(part.group(1))));
    }
}
