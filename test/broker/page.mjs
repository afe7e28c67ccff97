import {
  AsyncMessage,
  ChannelSet,
  Consumer,
  Producer,
  RemoteService,
  StompChannel,
} from 'multiplane/messaging';

window.join = async (url, username, password) => {
  const channels = new ChannelSet(new StompChannel(url));
  await channels.login(username, password);
  const producer = new Producer('room', channels);
  const consumer = Object.assign(new Consumer('room', channels), { subtopic: 'in.*', selector: 'level > 2' });
  consumer.on('message', ({ message }) => producer.send(new AsyncMessage({ echo: message.body })));
  await consumer.subscribe();
  await new RemoteService('page', channels, { agent: () => navigator.userAgent }).subscribe();
};
