export * from '../amf/index';
