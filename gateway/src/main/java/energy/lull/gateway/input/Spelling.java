package energy.lull.gateway.input;

import energy.lull.gateway.text.Message;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds the word that was meant. */
public final class Spelling {
  private Spelling() {}

  /** A word without case and separators: "Done by" and "doneBy" are "doneby". */
  public static String plain(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", "");
  }

  /** The nearest of the words, if any is near. */
  public static Optional<String> nearest(String typed, Collection<String> words) {
    String plain = plain(typed);
    return words.stream()
        .filter(word -> plain.length() < 100)
        .min(Comparator.comparingInt(word -> distance(plain, plain(word))))
        .filter(word -> distance(plain, plain(word)) <= Math.max(2, plain(word).length() / 2))
        .or(
            () ->
                words.stream()
                    .filter(word -> word.length() > 3 && plain.contains(plain(word)))
                    .findFirst());
  }

  /** "did you mean 'x'?" or, if no word is near, the list of all. */
  public static Message hint(String typed, Collection<String> words) {
    return nearest(typed, words)
        .map(word -> Message.of("value.did_you_mean", word))
        .orElse(Message.of("value.choose_from", String.join(", ", words)));
  }

  /** The entry that a person named. */
  public static <T> T choose(String typed, Map<String, T> choices, Message what) {
    return choices.entrySet().stream()
        .filter(choice -> plain(choice.getKey()).equals(plain(typed)))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(
            () -> Quantities.not(typed, what.and(hint(typed, new TreeSet<>(choices.keySet())))));
  }

  /** The Levenshtein distance. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
