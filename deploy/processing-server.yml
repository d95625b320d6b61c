# Compose starts the queue, the database and the workers, so the server deploys nothing itself.
internal_callback_url: http://server:8000
use_tcp_mets: true
process_queue:
  address: rabbitmq
  port: 5672
  credentials: {username: ocrd, password: ocrd}
  skip_deployment: true
database:
  address: mongodb
  port: 27017
  skip_deployment: true
hosts: []
