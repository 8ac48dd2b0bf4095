/** In local storage, so that a link in a mail finds the person signed in. */
export const TOKEN_KEY = 'dues.localToken';
