package weft.lang.ivy;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import weft.lang.ivy.IvyParser.ModuleContext;
import weft.logic.Type;
import weft.source.Refusal;
import weft.source.Span;

/** A place in the hierarchy of names. It can be several things at once: {@code type this} makes an object a type. */
final class Node {
    enum Section {
        NONE,
        SPECIFICATION,
        /** An implementation or a private section, which only its own isolate sees. */
        HIDDEN
    }

    final @Nullable Node parent;
    final String name;
    final Section section;
    final Map<String, Node> children = new LinkedHashMap<>();

    /** Labels may be the names of other things too, and mean something only in the header of an isolate. */
    final Map<String, Node> labels = new HashMap<>();

    /** Orders the nodes as the text does, once its modules are expanded. */
    final int place;

    boolean isObject;

    /** Why its declaration could not be read. */
    @Nullable
    Refusal fault;

    /** Where it is declared as anything but an object. */
    @Nullable
    Span declaration;

    @Nullable
    Type type;

    @Nullable
    ModuleContext module;

    Scope.@Nullable Argument alias;

    /** The root counts the nodes. */
    private int count;

    Node(@Nullable Node parent, String word, Section section) {
        this.parent = parent;
        this.name = parent == null || parent.parent == null ? word : parent.name + "." + word;
        this.section = section;
        this.place = parent == null ? 0 : parent.nextPlace();
    }

    private int nextPlace() {
        return parent == null ? ++count : parent.nextPlace();
    }

    Node requireRead() {
        if (fault != null) {
            throw fault;
        }
        return this;
    }

    Node child(String word, Section inSection) {
        return children.computeIfAbsent(word, key -> new Node(this, word, inSection));
    }

    /** An object named {@code impl} is the older way to write an implementation. */
    boolean isImplementationObject() {
        return parent != null && equals(parent.children.get("impl"));
    }

    boolean isHidden() {
        return section == Section.HIDDEN || isImplementationObject();
    }

    boolean isWithin(Node other) {
        return equals(other) || (parent != null && parent.isWithin(other));
    }

    @Override
    public String toString() {
        return name;
    }
}
