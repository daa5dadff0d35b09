package io.tailgrid.engine.check;

import java.text.Normalizer;

/** Texts that look alike, and that keyboards and code pages spell in different ways. */
public final class Names {
  private Names() {}

  /**
   * One spelling for all that match: composed accents, Persian yeh and kaf, ASCII digits, plain
   * spaces and none outside, and no invisible marks. Letter case is kept.
   */
  public static String fold(String text) {
    if (isAscii(text)) {
      return text.strip();
    }
    StringBuilder folded = new StringBuilder(text.length());
    for (char letter : Normalizer.normalize(text, Normalizer.Form.NFC).toCharArray()) {
      if (!isInvisible(letter)) {
        folded.append(plain(letter));
      }
    }
    return folded.toString().strip();
  }

  /** Without the spaces and invisible marks around it, and otherwise as written. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isPadding(text.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isPadding(char letter) {
    return letter < 0x80
        ? Character.isWhitespace(letter)
        : Character.isSpaceChar(letter) || isInvisible(letter);
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  /** Marks of direction and byte order. The zero-width non-joiner is a part of Persian spelling. */
  private static boolean isInvisible(char letter) {
    return Character.getType(letter) == Character.FORMAT && letter != 0x200C && letter != 0x200D;
  }

  private static char plain(char letter) {
    return switch (letter) {
      case 'ي', 'ى' -> 'ی';
      case 'ك' -> 'ک';
      default -> {
        if (Character.isDigit(letter)) {
          yield Character.forDigit(Character.digit(letter, 10), 10);
        }
        yield Character.isSpaceChar(letter) ? ' ' : letter;
      }
    };
  }
}
