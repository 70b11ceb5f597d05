package org.megaspark.corpus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.megaspark.format.RecordChecksum;
import org.megaspark.history.FormulaManifest;
import org.megaspark.history.History;
import org.megaspark.history.RoundRecord;
import org.megaspark.round.RoundResult;
import org.megaspark.storage.DamagedException;
import org.megaspark.storage.Folder;

/** The records in {@code rounds/}, each checked as it is read. */
record RoundFiles(Folder folder) {
  private static final String SUFFIX = ".json";

  static String name(int number) {
    return Folder.numbered(number, SUFFIX);
  }

  /** The committed rounds. A torn last record was never committed; any other gap is damage. */
  History read() throws IOException {
    List<Integer> numbers = folder.numbers(SUFFIX);
    List<RoundRecord> records = new ArrayList<>();
    for (int number = 0; number < numbers.size(); number++) {
      Optional<RoundRecord> record = read(number);
      if (record.isEmpty() && number != numbers.get(numbers.size() - 1)) {
        throw new DamagedException(folder, name(number));
      }
      record.ifPresent(records::add);
    }
    return new History(records);
  }

  /** Checks the history against the counts of a manifest that was made from its first records. */
  void check(History history, FormulaManifest.Counts counted) throws DamagedException {
    int whole = history.records().size();
    if (counted.rounds() > whole) {
      throw new DamagedException(folder, name(whole));
    }
    // Nothing else vouches for this number in a record of 0.1.0, and the next round starts at it.
    List<RoundResult> draws =
        new History(history.records().subList(0, Math.max(0, counted.rounds()))).draws();
    long drawn = draws.stream().mapToLong(RoundResult::drawn).sum();
    if (drawn != counted.drawn()
        && !draws.isEmpty()
        && draws.get(draws.size() - 1).encoding() == 0) {
      throw new DamagedException(
          "The records in %s have drawn %d rows, and the manifest says %d; restore the records, or remove the manifest if that has changed"
              .formatted(folder, drawn, counted.drawn()));
    }
  }

  /** Empty if the record is absent or torn. */
  private Optional<RoundRecord> read(int number) throws IOException {
    String name = name(number);
    byte[] bytes = folder.read(name).orElse(new byte[0]);
    RecordChecksum checksum = RecordChecksum.of(bytes);
    if (checksum == RecordChecksum.BROKEN) {
      throw changed(name, "its checksum differs");
    }
    Optional<RoundRecord> record;
    try {
      record = Json.read(bytes, RoundRecord.class, folder + "/" + name);
    } catch (DamagedException e) {
      throw e.withRemedy(DamagedException.RESTORE);
    }
    if (record.filter(whole -> whole.number() != number).isPresent()) {
      throw changed(name, "it has another round's number");
    }
    if (checksum == RecordChecksum.ABSENT
        && record.map(RoundRecord::draw).filter(draw -> !draw.addsUp()).isPresent()) {
      throw changed(name, "its plan and its files disagree");
    }
    return record;
  }

  private DamagedException changed(String name, String sign) {
    return new DamagedException(folder, name, "has changed: " + sign, DamagedException.RESTORE);
  }
}
