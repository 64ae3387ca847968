import pg from 'pg';
import { Connection } from './connection.ts';
import { busySessions } from './session.ts';

/** Time is counted in rounds, so that a thread that was busy does not take its own deafness for silence. */
const ROUND_MS = 1000;
const ROUNDS = { untilPing: 2, untilInquiry: 3, withoutServer: 8 };
/** A large statement is given time to arrive, as the server looks idle until it has. */
const SLOWEST_BYTES_PER_ROUND = 250_000;
const INQUIRY_TIMEOUT_MS = 3000;

/** What has been heard on one connection. */
class Line {
  quietRounds = 0;
  /** Of those, the ones with a statement waiting. */
  waitingRounds = 0;
  /** At the last inquiry, the server was not working for it. */
  isDoubted = false;
  private bytesRead = 0;
  private bytesAnswered = 0;

  constructor(readonly connection: Connection) {}

  get hasNews(): boolean {
    return this.connection.socket.bytesRead > this.bytesRead;
  }

  get isOverdue(): boolean {
    const sendingRounds = Math.floor(
      (this.connection.socket.bytesWritten - this.bytesAnswered) / SLOWEST_BYTES_PER_ROUND,
    );
    return !this.hasNews && this.waitingRounds >= ROUNDS.untilInquiry + sendingRounds;
  }

  countRound(): void {
    if (this.hasNews) {
      this.bytesRead = this.connection.socket.bytesRead;
      this.quietRounds = 0;
      this.trust();
    } else {
      this.quietRounds++;
      if (this.connection.unanswered > 0) this.waitingRounds++;
    }
  }

  noteAnswered(): void {
    this.bytesAnswered = this.connection.socket.bytesWritten;
  }

  trust(): void {
    this.waitingRounds = 0;
    this.isDoubted = false;
  }
}

/**
 * Drops the connections that have gone silent. No time limit can tell those from a long statement or a wait for a lock,
 * so it asks the server, over a new connection, whether it is working on the statement.
 */
export class Watchdog {
  private readonly lines = new Set<Line>();
  /** Sessions whose connection is lost, and which may hold locks until the server is told. */
  private readonly abandoned = new Set<string>();
  private readonly timer = setInterval(() => this.round(), ROUND_MS).unref();
  private inquirer?: Connection;

  constructor(private readonly config: pg.ClientConfig) {}

  watch(connection: Connection): void {
    const line = new Line(connection);
    this.lines.add(line);
    connection.on('drain', () => line.noteAnswered());
    connection.once('end', () => {
      this.lines.delete(line);
      if (connection.loss) this.abandoned.add(connection.session!);
    });
  }

  stop(): void {
    clearInterval(this.timer);
    this.inquirer?.drop('it is no longer needed');
  }

  private round(): void {
    for (const line of this.lines) {
      line.countRound();
      if (line.quietRounds >= ROUNDS.untilPing && line.connection.unanswered === 0) line.connection.ping();
    }
    const overdue = [...this.lines].filter((line) => line.isOverdue);
    if (!this.inquirer && (overdue.length > 0 || this.abandoned.size > 0)) void this.inquire(overdue);
  }

  private async inquire(overdue: readonly Line[]): Promise<void> {
    try {
      const busy = await this.askServer();
      for (const line of overdue) if (line.isOverdue) judge(line, busy.includes(line.connection.session!));
    } catch (error) {
      // A server that refuses a connection in words, as when it has too many, is still there.
      if (!((error as Error).cause instanceof pg.DatabaseError)) this.dropAllIfNoneIsHeard();
    } finally {
      this.inquirer = undefined;
    }
  }

  private async askServer(): Promise<string[]> {
    const inquirer = (this.inquirer = new Connection(this.config));
    const timer = setTimeout(() => inquirer.drop('it does not answer'), INQUIRY_TIMEOUT_MS);
    const abandoned = [...this.abandoned];
    try {
      await inquirer.connect();
      const busy = await busySessions(inquirer, abandoned);
      for (const session of abandoned) this.abandoned.delete(session);
      return busy;
    } finally {
      clearTimeout(timer);
      void inquirer.end();
    }
  }

  private dropAllIfNoneIsHeard(): void {
    const lines = [...this.lines];
    if (lines.every((line) => !line.hasNews && line.quietRounds >= ROUNDS.withoutServer))
      for (const { connection } of lines) connection.drop('it has gone silent');
  }
}

/** It takes two inquiries, as an answer may have been on its way at the first. */
function judge(line: Line, isBusy: boolean): void {
  if (isBusy) line.trust();
  else if (line.isDoubted) line.connection.drop('the connection has gone silent');
  else line.isDoubted = true;
}
