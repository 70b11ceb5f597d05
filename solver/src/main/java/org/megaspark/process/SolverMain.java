package org.megaspark.process;

import com.microsoft.z3.Version;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.megaspark.count.Tally;
import org.megaspark.process.Frame.Kind;
import org.megaspark.recast.Lift;
import org.megaspark.region.Region;
import org.megaspark.region.RegionCodec;
import org.megaspark.region.Widths;
import org.megaspark.scan.ScriptException;
import org.megaspark.search.Search;
import org.megaspark.search.SearchListener;
import org.megaspark.search.SearchRequest;
import org.megaspark.search.SearchResult;
import org.megaspark.task.Helpers;
import org.megaspark.work.Counters;
import org.megaspark.work.Crew;
import org.megaspark.z3.CheckThreads;

/**
 * A child process: it answers requests on standard input with frames on standard output. Invariant:
 * the main thread is always reading that input. However the parent dies, the system closes the
 * pipe, and the child halts, even in the middle of a solver call.
 */
final class SolverMain implements SearchListener {
  private final Outbox parent = new Outbox();

  private final Parent helpers = new Parent(parent);

  private SolverMain() {}

  /** The one argument is the temporary folder, which is needed only to load Z3. */
  public static void main(String[] arguments) {
    System.setOut(System.err);
    SolverMain child = new SolverMain();
    try {
      child.loadZ3(Path.of(arguments[0]));
      DataInputStream requests = new DataInputStream(System.in);
      while (true) {
        Frame frame = Frame.readFrom(requests);
        if (frame.kind() == Kind.ANSWER) {
          child.helpers.hear(frame.body());
        } else if (frame.kind() == Kind.INQUIRY) {
          child.start(() -> child.inquire(frame.body()));
        } else {
          child.start(() -> child.search(frame.body()));
        }
      }
    } catch (IOException parentIsGone) {
      Runtime.getRuntime().halt(0);
    }
  }

  private void loadZ3(Path scratch) throws IOException {
    try {
      Version.getMajor();
    } catch (LinkageError e) {
      parent.send(new Frame(Kind.FAILURE, LoadFailure.explain(e)));
      throw new IOException(e);
    } finally {
      Scratch.delete(scratch);
    }
  }

  private void start(Runnable work) {
    Thread request = Crew.threads("request").newThread(work);
    request.setUncaughtExceptionHandler(
        (thread, e) -> parent.send(new Frame(Kind.FAILURE, describe(e))));
    request.start();
  }

  private void inquire(byte[] body) {
    parent.send(new Frame(Kind.STARTED, ""));
    long[] answer =
        Messages.inquiry(body)
            .answer(soFar -> parent.send(new Frame(Kind.PROGRESS, Messages.encode(soFar))));
    finish(Messages.encode(answer));
  }

  private void finish(byte[] result) {
    if (CheckThreads.anyRunning()) {
      parent.send(new Frame(Kind.SPENT, ""));
    }
    parent.send(new Frame(Kind.RESULT, result));
  }

  private void search(byte[] body) {
    try {
      SearchRequest request = Messages.request(body);
      parent.send(new Frame(Kind.STARTED, ""));
      SearchResult result = Search.run(request, this);
      finish(Messages.encode(result));
    } catch (ScriptException e) {
      parent.send(
          new Frame(Kind.FAILURE, "the solver process cannot read the script: " + e.getMessage()));
    }
  }

  private static String describe(Throwable e) {
    StackTraceElement[] stack = e.getStackTrace();
    return "the search crashed: " + e + (stack.length == 0 ? "" : " at " + stack[0]);
  }

  @Override
  public Helpers helpers() {
    return helpers;
  }

  @Override
  public void widths(Widths widths) {
    parent.send(new Frame(Kind.WIDTHS, Messages.encode(widths)));
  }

  @Override
  public void region(Region region) {
    parent.sendSoon(new Frame(Kind.REGION, RegionCodec.encode(region)));
  }

  @Override
  public void lift(Lift lift) {
    parent.send(new Frame(Kind.LIFT, lift.encode()));
  }

  @Override
  public void mix(byte[] recipe) {
    parent.send(new Frame(Kind.MIX, recipe));
  }

  @Override
  public void tally(Tally proved) {
    parent.send(new Frame(Kind.TALLY, proved.encode()));
  }

  @Override
  public void provisional(Region point) {
    parent.send(new Frame(Kind.PROVISIONAL, RegionCodec.encode(point)));
  }

  @Override
  public void activity(String text) {
    parent.send(new Frame(Kind.ACTIVITY, text));
  }

  @Override
  public void counters(List<Counters> techniques) {
    parent.send(new Frame(Kind.COUNTERS, Messages.encode(techniques)));
  }
}
