FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.Build.props Directory.Packages.props README.md ./
COPY src/ src/
RUN dotnet publish src/Z3950.Server -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN ln -s /app/bathserver /usr/local/bin/bathserver && install -d -o "$APP_UID" /var/lib/bathserver /var/lib/bathserver/data
USER $APP_UID

# The data folder is ./data, so every command finds it without --data.
WORKDIR /var/lib/bathserver
VOLUME /var/lib/bathserver/data
ENV BATHSERVER_Z3950__Listen=0.0.0.0 BATHSERVER_Http__Listen=0.0.0.0 ASPNETCORE_HTTP_PORTS=
EXPOSE 2200 2280
ENTRYPOINT ["bathserver"]
CMD ["serve"]
