# Start:  docker compose up -d
# Load:   docker compose exec -T bathserver bathserver load - < export.mrc
services:
  bathserver:
    build: ..
    restart: unless-stopped
    ports:
      - "2200:2200"
      - "2280:2280"
    environment:
      BATHSERVER_TimeZone: UTC
      BATHSERVER_Http__PublicAddress: http://localhost:2280
    volumes:
      - data:/var/lib/bathserver/data
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    ulimits:
      nofile: 65536

volumes:
  data:
