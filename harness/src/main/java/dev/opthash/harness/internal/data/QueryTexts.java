package dev.opthash.harness.internal.data;

import java.util.SplittableRandom;

/** The nonsense texts of the simulated query log, in which rarer queries are longer. */
public final class QueryTexts {
  /** The number of distinct queries in the AOL log. */
  public static final int MAX_RANK = 3_800_000;

  private static final String CONSONANTS = "bdfgklmnprstvz";
  private static final String VOWELS = "aeiou";
  private static final int SYLLABLES = CONSONANTS.length() * VOWELS.length();

  private QueryTexts() {}

  /** The text of the query of a rank. Its last word encodes the rank, so all texts differ. */
  public static String of(int rank) {
    SplittableRandom random = new SplittableRandom(rank);
    double rarity = Math.log10(rank);
    if (random.nextDouble() < 0.6 - 0.09 * rarity) {
      return (random.nextBoolean() ? "www." : "") + word(rank) + ".com";
    }
    StringBuilder text = new StringBuilder();
    for (int words = (int) (random.nextDouble() * 0.7 * rarity); words > 0; words--) {
      text.append(word((int) Math.pow(3000, random.nextDouble()))).append(' ');
    }
    return text.append(word(rank)).toString();
  }

  /** Writes a number in base 70, with a syllable for each digit and at least two syllables. */
  private static String word(int number) {
    StringBuilder word = new StringBuilder();
    for (int left = number + SYLLABLES; left > 0; left /= SYLLABLES) {
      word.append(CONSONANTS.charAt(left % SYLLABLES / VOWELS.length()))
          .append(VOWELS.charAt(left % VOWELS.length()));
    }
    return word.toString();
  }

  /** Whether this is the text of the rank that its last word encodes. */
  public static boolean isQuery(String text) {
    String word = text.substring(text.lastIndexOf(' ') + 1);
    int start = word.startsWith("www.") ? "www.".length() : 0;
    int end = word.length() - (word.endsWith(".com") ? ".com".length() : 0);
    long number = 0;
    for (int at = end - 2; at >= start && number <= MAX_RANK; at -= 2) {
      int consonant = CONSONANTS.indexOf(word.charAt(at));
      int vowel = VOWELS.indexOf(word.charAt(at + 1));
      if (consonant < 0 || vowel < 0) {
        return false;
      }
      number = number * SYLLABLES + consonant * (long) VOWELS.length() + vowel;
    }
    long rank = number - SYLLABLES;
    return rank >= 1 && rank <= MAX_RANK && of((int) rank).equals(text);
  }
}
