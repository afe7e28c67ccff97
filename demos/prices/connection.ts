import type { DisplayObject } from 'multiplane';
import { ChannelSet, StompChannel } from 'multiplane/messaging';
import { Button, Label, setSemantics, TextInput } from 'multiplane/ui';
import { row } from '../common/groups';

const channelsFor = (address: string): ChannelSet =>
  address === '' ? new ChannelSet() : new ChannelSet(new StompChannel(address));

/** Adds the address box, and returns the channels that the page's `?broker=` asks for. `status` follows them. */
export function addConnection(status: Label, parent: DisplayObject): ChannelSet {
  const given = new URLSearchParams(location.search).get('broker') ?? '';
  const bar = row({ gap: 8, verticalAlign: 'top' }, parent);
  const input = new TextInput(given, bar);
  Object.assign(input, { prompt: 'ws://127.0.0.1:61614', inputMode: 'url', width: 240 });
  setSemantics(input, { name: "The broker's address" });
  const button = new Button('Connect', bar);

  const tryAddress = (address: string): ChannelSet | null => {
    try {
      return channelsFor(address);
    } catch (error) {
      input.errorString = (error as Error).message;
      return null;
    }
  };
  const channels = tryAddress(given);
  const isRemote = given !== '' && channels !== null;

  const leaves = (): boolean => isRemote && [given, ''].includes(input.text.trim());
  const go = (): void => {
    const broker = leaves() ? '' : input.text.trim() || input.prompt;
    if (tryAddress(broker) !== null) location.search = broker && new URLSearchParams({ broker }).toString();
  };
  const edited = (): void => void (button.text = leaves() ? 'Disconnect' : 'Connect');
  edited();
  input.on('change', () => ((input.errorString = null), edited()));
  input.on('trigger', go);
  button.on('trigger', go);

  const say = (text: string, variant: string): void => void Object.assign(status, { text, variant });
  setSemantics(status, { live: 'polite' });
  say(isRemote ? 'Connecting to the broker…' : 'Running in this page', isRemote ? 'warning' : 'success');
  if (!isRemote) return channels ?? new ChannelSet();
  channels.on('channelConnect', () => say('Connected to the broker', 'success'));
  channels.on('channelFault', () => say('The broker does not answer. Trying again…', 'danger'));
  return channels;
}
