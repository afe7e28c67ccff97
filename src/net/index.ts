export { navigateToURL, type NavigateOptions } from './navigate-to-url';
export { sendToURL } from './send-to-url';
export {
  URLLoader,
  type URLLoaderData,
  type URLLoaderDataFormat,
  type URLLoaderEvents,
  type URLLoaderOptions,
} from './url-loader';
export { URLLoaderError, type URLLoaderErrorCode } from './url-loader-error';
export { HTTPStatusEvent, IOErrorEvent } from './url-loader-events';
export { URLRequest, type URLRequestData, type URLRequestOptions } from './url-request';
export { URLRequestHeader } from './url-request-header';
export { URLVariables } from './url-variables';
