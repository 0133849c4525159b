package weft.recover.assembly;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import weft.recover.Listing;

/** Ivy, where a model runs from one line that names the language to the next. A document without any holds one model. */
public final class IvyAssembler extends FileAssembler {
    private static final Pattern HEADER = Pattern.compile("(?m)^\\h*+#lang\\h++ivy");
    private static final Pattern CODE_LINE =
            Pattern.compile(HEADER + "[\\d.]*+\\h*+$|^\\h*+(?:action|module|isolate|object)\\h.*\\{\\h*+$");
    private static final String REPORT = "^\\h*+Isolate \\S+:\\h*+$|\\.\\.\\. (?:PASS|FAIL)\\h*+$";

    public IvyAssembler(Set<String> keywords) {
        super(
                "ivy[\\d.]*",
                "[={}]|;\\h*+$|^\\h*+(?:#|(?:" + String.join("|", keywords) + ")\\b)",
                "\\A(?![\\s\\S]*?#)[\\s\\S]*?(?:" + REPORT + ")",
                "(?:invariant|conjecture|axiom|property)\\h.*[~&|=>(].*|export\\h++(?:\\w++|action\\h.*=.*)",
                "#.*?\\b(\\w++)\\.ivy\\b");
    }

    @Override
    boolean hasHeader(Listing listing) {
        return HEADER.matcher(listing.text()).find();
    }

    @Override
    public boolean isAlsoIn(String prose, List<Listing> listings) {
        return CODE_LINE.matcher(prose).find();
    }

    @Override
    List<List<Listing>> files(List<Listing> code) {
        int[] starts = IntStream.range(0, code.size())
                .filter(i -> hasHeader(code.get(i)))
                .toArray();
        return starts.length > 0 ? runs(code, starts) : runs(code, 0);
    }
}
