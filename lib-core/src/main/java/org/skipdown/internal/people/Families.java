package org.skipdown.internal.people;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.skipdown.data.BadInputException;
import org.skipdown.internal.text.Words;

/**
 * Who is not independent of whom. A person without a family is one alone.
 *
 * @param byPerson the label of each person's family
 */
public record Families(SortedMap<String, String> byPerson) implements Serializable {
  public static final Families NONE = new Families(new TreeMap<>());

  /** Takes each scan's labels, and refuses a person who is in two families. */
  public static Families of(Map<ScanName, List<String>> labels) {
    SortedMap<String, String> byPerson = new TreeMap<>();
    labels.forEach(
        (scan, own) -> {
          for (String family : own) {
            String other = byPerson.put(scan.person(), family);
            if (other != null && !other.equals(family)) {
              throw new BadInputException(
                  Words.format(
                      "%s is in the families %s. Give each person one.",
                      Words.quote(scan.person()),
                      Words.names(Stream.of(other, family).sorted().toList())));
            }
          }
        });
    return new Families(byPerson);
  }

  /** Returns a key that a person shares with their family, and with nobody else. */
  public String keyOf(String person) {
    return byPerson.containsKey(person) ? "family " + byPerson.get(person) : "person " + person;
  }

  /** Gathers some things by the family of their person, in the order of first appearance. */
  public <T> List<List<T>> gather(List<T> things, Function<T, String> person) {
    Map<String, List<T>> own = new LinkedHashMap<>();
    things.forEach(
        each ->
            own.computeIfAbsent(keyOf(person.apply(each)), unused -> new ArrayList<>()).add(each));
    return List.copyOf(own.values());
  }
}
