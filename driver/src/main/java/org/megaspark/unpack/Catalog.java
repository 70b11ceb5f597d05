package org.megaspark.unpack;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.megaspark.scan.Fault;
import org.megaspark.scan.Limit;
import org.megaspark.scan.ScriptException.Kind;

/**
 * The scripts of an archive, as its listing meets them. It keeps the limits: one on the archive
 * ends the listing, and one on a member makes a member that fails when it is read.
 */
final class Catalog {
  private final GivenFile archive;
  private final List<Member> members = new ArrayList<>();

  /** The paths of folders to pass over, each with a slash after every part. */
  private final Set<String> marked = new HashSet<>();

  private final String mark;
  private long entries;
  private long nameBytes;
  private long unpackedBytes;
  private String place = "";

  /** A folder that holds the name {@code mark} is passed over. */
  Catalog(GivenFile archive, String mark) {
    this.archive = archive;
    this.mark = mark;
  }

  /** Counts an entry of any kind. */
  MemberName enter(String stored) throws PackingException {
    MemberName name = MemberName.of(stored);
    place = Fault.quote(name.text());
    ArchiveLimit.MEMBERS.check(++entries);
    nameBytes += name.bytes();
    ArchiveLimit.DIRECTORY.check(nameBytes);
    List<String> parts = name.parts();
    int depth = parts.indexOf(mark);
    if (depth >= 0 && depth <= ArchiveLimit.DEPTH.most()) {
      marked.add(parts.stream().limit(depth).map(part -> part + "/").collect(joining()));
    }
    return name;
  }

  /** Counts bytes that will be unpacked, before they are. */
  void expect(long bytes) throws PackingException {
    ArchiveLimit.checkUnpacked(bytes, archive);
    unpackedBytes += bytes;
    ArchiveLimit.checkUnpacked(unpackedBytes, archive);
  }

  /**
   * Whether the caller should {@link #add} this script; if not, it is listed as refused.
   *
   * @param flaw why its format cannot give its bytes
   */
  boolean admits(MemberName name, long size, Optional<String> flaw) {
    if (name.bytes() > ArchiveLimit.PATH.most()) {
      return refuse(name.shortened(), ArchiveLimit.PATH.memberRefusal());
    }
    if (name.parts().size() - 1 > ArchiveLimit.DEPTH.most()) {
      return refuse(name.shortened(), ArchiveLimit.DEPTH.memberRefusal());
    }
    if (flaw.isPresent()) {
      return refuse(name, flaw.get());
    }
    return size <= Limit.BYTES.most() || refuse(name, Limit.BYTES.refusal());
  }

  void add(Member member) {
    members.add(member);
  }

  List<Member> members() {
    return members.stream().filter(member -> !isInMarkedFolder(member)).toList();
  }

  /** The last entry met, quoted; empty before the first. */
  String place() {
    return place;
  }

  private boolean isInMarkedFolder(Member member) {
    StringBuilder folder = new StringBuilder();
    for (String part : member.name().parts()) {
      if (marked.contains(folder.toString())) {
        return true;
      }
      folder.append(part).append('/');
    }
    return false;
  }

  private boolean refuse(MemberName name, String reason) {
    add(
        new Member(archive, name, 0) {
          @Override
          public InputStream open() throws IOException {
            throw new PackingException(Kind.UNSUPPORTED, reason);
          }
        });
    return false;
  }
}
