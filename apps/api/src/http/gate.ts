import { fault, type Fault } from '@samkjor/domain';
import { type Service, type SignIn, TooManyRequests, type Viewer } from '@samkjor/service';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';

/** Admins and systems speak for many, and get this many times a participant's requests. */
const STAFF_FACTOR = 10;

/** A whole workplace may join from behind one network address. */
const CODES_PER_HOUR = 200;

/** Tells who is asking, and counts their requests. Each API process counts for itself. */
export class Gate {
  private readonly limiters: Record<'staff' | 'others', RateLimiterMemory>;
  private readonly codes = new RateLimiterMemory({ points: CODES_PER_HOUR, duration: 3600 });

  constructor(
    service: Service,
    readonly signIn: SignIn,
  ) {
    const limiter = (factor: number): RateLimiterMemory =>
      new RateLimiterMemory({ points: factor * service.config.SAMKJOR_REQUESTS_PER_MINUTE, duration: 60 });
    this.limiters = { staff: limiter(STAFF_FACTOR), others: limiter(1) };
  }

  /** Strangers, and those whose credential does not hold, are counted by address. */
  async admit(authorization: string | undefined, address = ''): Promise<Viewer> {
    const viewer = await this.signIn.viewerOf(authorization).catch(async (error: unknown) => {
      await this.count({ role: 'stranger' }, address);
      throw error;
    });
    await this.count(viewer, address);
    return viewer;
  }

  /** Anybody can have a code mailed, so those are counted too. */
  countCode(address: string): Promise<void> {
    return consume(this.codes, address, () => fault('TOO_MANY_CODES'));
  }

  private count(viewer: Viewer, address: string): Promise<void> {
    const limiter = this.limiters[viewer.role === 'admin' || viewer.role === 'system' ? 'staff' : 'others'];
    const key = viewer.role === 'stranger' ? address : viewer.role === 'system' ? viewer.keyId : viewer.subject;
    return consume(limiter, `${viewer.role} ${key}`, (seconds) =>
      fault('TOO_MANY_REQUESTS', { limit: limiter.points, seconds }),
    );
  }
}

async function consume(limiter: RateLimiterMemory, key: string, faultOf: (seconds: number) => Fault): Promise<void> {
  await limiter.consume(key).catch((refusal: unknown) => {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    const seconds = Math.ceil(refusal.msBeforeNext / 1000);
    throw new TooManyRequests(faultOf(seconds), seconds);
  });
}
