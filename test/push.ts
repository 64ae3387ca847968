import { createECDH, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import ece from 'http_ece';

/** A push service on loopback, with devices that decrypt what they get as a browser would. */
export async function openPushService() {
  const devices = [];
  const server = createServer(async (request, response) => {
    const [device, body] = [devices[Number(request.url.slice(1))], await buffer(request)];
    const { privateKey, authSecret, status } = device;
    device.attempts++;
    if (status < 300)
      device.received.push({
        ...JSON.parse(ece.decrypt(body, { version: 'aes128gcm', privateKey, authSecret })),
        headers: request.headers,
      });
    response.writeHead(status).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    url,
    newDevice() {
      const [privateKey, authSecret] = [createECDH('prime256v1'), randomBytes(16)];
      const subscription = {
        endpoint: `${url}/${devices.length}`,
        p256dh: privateKey.generateKeys('base64url'),
        auth: authSecret.toString('base64url'),
      };
      devices.push({ privateKey, authSecret, subscription, status: 201, attempts: 0, received: [] });
      return devices.at(-1);
    },
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

export const SUBSCRIBE = 'mutation ($input: PushSubscriptionInput!) { subscribeToPush(input: $input) }';
